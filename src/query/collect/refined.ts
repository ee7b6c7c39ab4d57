// The processor cannot predict whether a match passes, and a mispredicted branch costs more than the
// test. So these loops add verdicts up as numbers, and do not branch on them.

import type { Arena } from '../../index/encoding/arena';
import type { Budget } from '../budget/budget';
import { PRICES } from '../budget/prices';
import type { Column } from '../context/search-column';
import type { SegmentContext } from '../context/segment-context';
import { listed, type Matches, NO_MATCHES } from '../match/matches';
import type { Refinement } from '../request/refinements';

/** One segment's matches, parted by the refinements that they fail. */
export interface Refined {
  /** Those that pass all refinements. */
  matches: Matches;
  /** The records of all matches, whatever they fail. */
  unrefined: Int32Array;
  /** Those that fail only this attribute's refinement. They still count for its facet and its range. */
  failingOnly(attribute: string): Matches;
}

/** The verdict of a value that has not been tested yet. */
const UNKNOWN = 2;

/** Gives 1 for a record that fails and 0 for one that passes. */
type Fails = (record: number) => number;

/** Each distinct value is tested once. */
function verdictsOf(
  { test, between }: Refinement,
  column: Column,
  budget: Budget,
  arena: Arena,
): Fails {
  const verdicts = arena.tables.bytes(column.size).fill(UNKNOWN);
  const byValue = (record: number): number => {
    const code = column.codeOf(record);
    if (verdicts[code] !== UNKNOWN) return verdicts[code];
    // Whether a range's numbers are looked at here depends on hidden records.
    if (!between) budget.spend(PRICES.value);
    verdicts[code] = Number(!test(column.valueAt(code)));
    return verdicts[code];
  };
  if (!between || column.areDates) return byValue;
  const [min, max] = between;
  return (record) => {
    const number = column.numberOf(record);
    return Number.isNaN(number) ? byValue(record) : Number(number < min) | Number(number > max);
  };
}

async function testOf(
  refinement: Refinement,
  segment: SegmentContext,
  records: Int32Array,
  arena: Arena,
): Promise<Fails> {
  const { path, cap } = refinement;
  if (!cap)
    return verdictsOf(
      refinement,
      await segment.columnOf(path, records),
      segment.workspace.budget,
      arena,
    );
  const gaps = await segment.gapsFrom({ attribute: path, point: cap.point }, records);
  return (record) => Number(!(gaps.numberOf(record) <= cap.gap));
}

/** The matches whose penalties add up to `wanted`. */
function pick(all: Matches, sums: Int32Array, wanted: number, arena: Arena): Matches {
  let count = 0;
  for (let i = 0; i < all.length; i++) count += Number(sums[i] === wanted);
  const records = arena.ints(count + 1);
  const scores = arena.floats(count + 1);
  let length = 0;
  for (let i = 0; i < all.length; i++) {
    // Every match is written, and the next one overwrites it unless it is wanted.
    records[length] = all.records[i];
    scores[length] = all.scores[i];
    length += Number(sums[i] === wanted);
  }
  return { length, records, scores };
}

export async function refine(
  all: Matches,
  refinements: Refinement[],
  segment: SegmentContext,
  arena: Arena,
): Promise<Refined> {
  const unrefined = listed(all);
  if (refinements.length === 0) return { matches: all, unrefined, failingOnly: () => NO_MATCHES };
  // A match gets a penalty for each refinement that it fails. With n refinements the penalties are n
  // to 2n - 1, so a sum below 2n tells that just one failed, and which.
  const penaltyOf = (number: number): number => refinements.length + number;
  const sums = arena.ints(all.length).fill(0);
  for (const [number, refinement] of refinements.entries()) {
    const fails = await testOf(refinement, segment, unrefined, arena);
    const penalty = penaltyOf(number);
    await segment.workspace.inSteps(all.length, PRICES.condition, (from, to) => {
      for (let i = from; i < to; i++) sums[i] += penalty * fails(all.records[i]);
    });
  }
  return {
    matches: pick(all, sums, 0, arena),
    unrefined,
    failingOnly(attribute) {
      const number = refinements.findIndex(({ path }) => path === attribute);
      return number < 0 ? NO_MATCHES : pick(all, sums, penaltyOf(number), arena);
    },
  };
}
