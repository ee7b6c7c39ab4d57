// BM25 weighs each word by itself. Someone who types a name wants the record that has that name, so
// these signals reward a record for the phrase as a whole. `docs/ranking.md` explains them.
// A signal of one unit puts a record above all that lack it, whatever the words' rarity.

import type { Postings } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import { IntList } from '../../../index/encoding/building/int-list';
import type { RecordSet } from '../../../index/encoding/record-set';
import type { SignalKind } from '../../../types';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import type { Conjunction } from '../../match/conjunction';
import { FIELDS, UNITS } from '../tuning';
import type { Awards } from './awards';
import { matchOpenings, type Step } from './field-match';
import type { Fit } from './links';

const AWARDED_AT_ONCE = 4096;

export interface Signal {
  /** The records that may earn it. */
  having: Conjunction;
  /** Hands out the awards in one segment's part of those. */
  award(segment: SegmentContext, within: RecordSet, awards: Awards): Promise<void>;
}

/** For each record `within`, in their order, the highest quality times prominence with which it has the step. */
async function bestOf(
  { links }: Step,
  segment: SegmentContext,
  within: RecordSet,
  inOrder: Int32Array,
  into: Arena,
): Promise<Float64Array> {
  const { norms, workspace, reader } = segment;
  const lists: [quality: number, list: Postings][] = [];
  for (const { quality, isSameWord, postings } of links) {
    // The clauses have weighed the inflection already.
    for (const list of await postings(segment, within, into))
      lists.push([isSameWord ? 1 : quality, list]);
  }
  const slots = workspace.slots.reset(reader.segment.count);
  workspace.budget.spend(PRICES.sum, inOrder.length);
  for (const record of inOrder) slots.add(record);
  const best = into.floats(inOrder.length).fill(0);
  for (const [quality, list] of lists) {
    const wanted = segment.postingsIn(list, within);
    await workspace.inSteps(wanted.length, PRICES.prominence, (from, to) => {
      for (const i of wanted.slice(from, to)) {
        const slot = slots.slotOf(list.records[i]);
        best[slot] = Math.max(best[slot], quality * norms.prominenceOf(list.shapes[i]));
      }
    });
    if (workspace.pacer.dueAfter(list.length)) await workspace.pacer.rest();
  }
  return best;
}

/** Awards `least` units, and up to `more` for having the steps in good forms and heavy fields. */
function forSteps(steps: Step[], kind: SignalKind, least: number, more: number): Signal['award'] {
  return (segment, within, awards) =>
    segment.workspace.withScratch(async (scratch) => {
      const records = within.toArray(scratch.ints(within.size));
      const sums = scratch.floats(records.length).fill(0);
      for (const step of steps) {
        await segment.workspace.withScratch(async (own) => {
          const best = await bestOf(step, segment, within, records, own);
          for (let i = 0; i < sums.length; i++) sums[i] += best[i];
        });
      }
      awards.reserve(records.length);
      records.forEach((record, i) =>
        awards.add(record, kind, least + (more * sums[i]) / steps.length),
      );
    });
}

/** The record has every searched word. */
export function everyWord(steps: Step[], having: Conjunction): Signal {
  return { having, award: forSteps(steps, 'all', UNITS.all, UNITS.wellPlaced) };
}

/** The record has the small words too, wherever they stand. */
export function smallWords(steps: Step[], having: Conjunction): Signal {
  return { having, award: forSteps(steps, 'small', 0, UNITS.small) };
}

/** `isWhole` says that the phrase reaches to the field's end. */
type FieldAwarder = (
  record: number,
  shape: number,
  end: number,
  fit: Fit,
  isWhole: boolean,
) => void;

/** `shares` has what is left of each signal. */
function awardingFields(
  { columns, norms }: SegmentContext,
  awards: Awards,
  shares: { whole: number; start: number },
): FieldAwarder {
  return (record, shape, end, { quality, isDoubtful }, isWhole) => {
    const place = columns.shapes.places[shape];
    const length = columns.shapes.lengths[shape];
    // A title that is the phrase says much, and a tag or a description that is says little.
    const prominence = norms.prominenceOf(shape) ** FIELDS.prominence;
    if (isWhole) {
      const units = UNITS.whole * shares.whole * quality * prominence;
      return awards.add(record, 'whole', units, place);
    }
    if (shares.start === 0) return;
    const covered = Math.min(1, end / length);
    // Some long field begins with almost any near spelling, by chance.
    const trust = isDoubtful ? Math.min(1, covered / FIELDS.doubtfulCoverage) : 1;
    const coverage = trust * (1 - FIELDS.coverage + FIELDS.coverage * covered);
    const units = UNITS.start * shares.start * quality * prominence * coverage;
    awards.add(record, 'start', units, place);
  };
}

/** A field of the record is the phrase, or begins with it. */
export function fieldMatch(steps: Step[], having: Conjunction): Signal {
  return { having, award: forFields(steps, { whole: 1, start: 1 }) };
}

/** A field of the record is these words of the phrase, which earns a share of what all would. */
export function wholeField(steps: Step[], having: Conjunction, share: number): Signal {
  return { having, award: forFields(steps, { whole: share, start: 0 }) };
}

function forFields(steps: Step[], shares: { whole: number; start: number }): Signal['award'] {
  return async (segment, within, awards) => {
    const { columns, workspace } = segment;
    const award = awardingFields(segment, awards, shares);
    // Only the positions of the few fields that may be whole are loaded.
    const [records, shapes, ends] = [new IntList(), new IntList(), new IntList()];
    const fits: Fit[] = [];
    await matchOpenings(steps, segment, within, (record, shape, end, fit) => {
      if (!fit.isComplete || end < columns.shapes.lengths[shape])
        return award(record, shape, end, fit, false);
      records.push(record);
      shapes.push(shape);
      ends.push(end);
      fits.push(fit);
    });
    if (fits.length === 0) return;
    const positions = await segment.withPages(() =>
      columns.positionsOf(records.view(), shapes.view()),
    );
    await workspace.pacer.inSteps(fits.length, AWARDED_AT_ONCE, (from, to) => {
      for (let i = from; i < to; i++) {
        const [record, shape, end] = [records.items[i], shapes.items[i], ends.items[i]];
        award(record, shape, end, fits[i], end === positions.countIn(record, shape));
      }
    });
  };
}
