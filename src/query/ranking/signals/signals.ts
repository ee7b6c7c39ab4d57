// BM25 weighs each word by itself. Someone who types a name wants the record that has that name, so
// these signals reward a record for the phrase as a whole. `docs/ranking.md` explains them.

import type { RecordSet } from '../../../index/encoding/record-set';
import type { SignalKind } from '../../../types';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import { ScoreSums } from '../../match/score-sums';
import type { UNITS } from '../tuning';
import { FIELDS } from '../tuning';
import { matchOpenings, type Opening, type Step } from './field-match';

/** What one signal hands out in one segment. These are columns, because a short beginning earns one in a tenth of all records. */
export class Awards {
  readonly records: number[] = [];
  readonly kinds: SignalKind[] = [];
  readonly units: number[] = [];
  /** The document that earned each, if one did. */
  readonly places: (number | undefined)[] = [];

  constructor(private readonly segment: SegmentContext) {}

  add(record: number, kind: SignalKind, units: number, place?: number): void {
    this.segment.workspace.budget.spend(PRICES.award);
    this.records.push(record);
    this.kinds.push(kind);
    this.units.push(units);
    this.places.push(place);
  }
}

/** Hands out awards in the records `within`, which have every searched word of its steps. */
export type Signal = (segment: SegmentContext, within: RecordSet, awards: Awards) => Promise<void>;

/** Awards `least` units, and up to `more` for having the steps in good readings and heavy fields. */
export function forWords(steps: Step[], kind: SignalKind, least: number, more: number): Signal {
  return (segment, within, awards) =>
    segment.workspace.withScratch(async (scratch) => {
      const { norms, workspace } = segment;
      const records = within.toArray(scratch.ints(within.size));
      const scores = scratch.floats(within.size).fill(least);
      for (const { links } of steps) {
        await workspace.withScratch(async (own) => {
          const read = [];
          for (const link of links) read.push(await link.postings(segment, within, own));
          const best = new ScoreSums(segment, within.size, own);
          for (const [l, { quality, isSameWord }] of links.entries()) {
            // The clauses have weighed an inflection already.
            const share = isSameWord ? 1 : quality;
            for (const list of read[l]) {
              const wanted = segment.postingsIn(list, within);
              await workspace.inSteps(wanted.length, PRICES.prominence, (from, to) => {
                for (const i of wanted.slice(from, to))
                  best.raise(list.records[i], share * norms.prominenceOf(list.shapes[i]));
              });
            }
          }
          best.addTo({ length: records.length, records, scores }, more / steps.length);
        });
      }
      records.forEach((record, i) => awards.add(record, kind, scores[i]));
    });
}

/** A field of the record is the steps, or begins with them. Each of the two earns at most so many units. */
export function forFields(steps: Step[], most: Pick<typeof UNITS, 'whole' | 'start'>): Signal {
  return async (segment, within, awards) => {
    const { columns, norms, workspace } = segment;
    const { places, lengths } = columns.shapes;
    const award = ({ record, shape, end, fit }: Opening, isWhole: boolean): void => {
      // A title that is the phrase says much, and a tag or a description that is says little.
      const worth = fit.quality * norms.prominenceOf(shape) ** FIELDS.prominence;
      if (isWhole) return awards.add(record, 'whole', most.whole * worth, places[shape]);
      const covered = Math.min(1, end / lengths[shape]);
      // Some long field begins with almost any near spelling, by chance.
      const trust = fit.isDoubtful ? Math.min(1, covered / FIELDS.doubtfulCoverage) : 1;
      const units = most.start * worth * trust * (1 - FIELDS.coverage * (1 - covered));
      if (units > 0) awards.add(record, 'start', units, places[shape]);
    };
    // Only the positions of the few fields that may be whole are loaded.
    const long: Opening[] = [];
    await matchOpenings(steps, segment, within, (opening) => {
      if (opening.fit.isComplete && opening.end >= lengths[opening.shape]) long.push(opening);
      else award(opening, false);
    });
    if (long.length === 0) return;
    const records = Int32Array.from(long, ({ record }) => record);
    const shapes = Int32Array.from(long, ({ shape }) => shape);
    const positions = await segment.withPages(() => columns.positionsOf(records, shapes));
    await workspace.inSteps(long.length, PRICES.prominence, (from, to) => {
      for (const each of long.slice(from, to))
        award(each, each.end === positions.countIn(each.record, each.shape));
    });
  };
}
