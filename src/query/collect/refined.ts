import type { SegmentContext } from '../context/segment-context';
import { bindLeaf } from '../filter/predicate';
import { AT_ONCE, type Matches, NO_MATCHES } from '../match/query';
import type { Refinement } from '../parse/refinements';

/** One segment's matches, parted by the refinements that they fail. */
export interface Refined {
  /** Those that pass all refinements. */
  matches: Matches;
  /** Those that fail only this attribute's. They still count for its facet and its range. */
  besides(attribute: string): Matches;
}

/** In place of the number of the one refinement that a match fails. */
const NONE = -1;
const SEVERAL = -2;

function pick(
  all: Matches,
  failures: Int32Array,
  wanted: number,
  segment: SegmentContext,
): Matches {
  const { arena } = segment.workspace;
  let count = 0;
  for (let i = 0; i < all.length; i++) if (failures[i] === wanted) count++;
  const records = arena.ints(count);
  const scores = arena.floats(count);
  for (let i = 0, length = 0; length < count; i++) {
    if (failures[i] !== wanted) continue;
    records[length] = all.records[i];
    scores[length] = all.scores[i];
    length++;
  }
  return { length: count, records, scores };
}

export async function refine(
  all: Matches,
  refinements: Refinement[],
  segment: SegmentContext,
): Promise<Refined> {
  if (refinements.length === 0) return { matches: all, besides: () => NO_MATCHES };
  const { arena, pacer } = segment.workspace;
  const { records } = all;
  const failures = arena.ints(all.length).fill(NONE);
  for (const [number, refinement] of refinements.entries()) {
    const passes = await bindLeaf(refinement, segment.reader, pacer);
    await pacer.inSteps(all.length, AT_ONCE, (from, to) => {
      for (let i = from; i < to; i++) {
        if (failures[i] === SEVERAL || passes(records[i])) continue;
        failures[i] = failures[i] === NONE ? number : SEVERAL;
      }
    });
  }
  return {
    matches: pick(all, failures, NONE, segment),
    besides(attribute) {
      const number = refinements.findIndex(({ path }) => path === attribute);
      return number < 0 ? NO_MATCHES : pick(all, failures, number, segment);
    },
  };
}
