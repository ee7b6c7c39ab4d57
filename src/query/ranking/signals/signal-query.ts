import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import type { Reason } from '../../../types';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import type { Matches } from '../../match/matches';
import type { Explanation, Query } from '../../match/query';
import { ScoreSums } from '../../match/score-sums';
import type { Awards } from './signals';

/** What the signals have handed out, and what their reasons share. */
export interface Awarded extends Pick<Reason, 'query' | 'rarity'> {
  bySegment: Map<SegmentContext, Awards[]>;
}

/** A query's matches, with their highest award of each signal added to their scores. `unit` is the score of one unit. */
export class SignalQuery implements Query {
  constructor(
    private readonly query: Query,
    private readonly awarded: Awarded,
    private readonly unit: number,
  ) {}

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const matches = await this.query.matches(segment, into);
    for (const { records, units } of this.awarded.bySegment.get(segment)!) {
      segment.workspace.budget.spend(PRICES.sum, records.length);
      const highest = new ScoreSums(segment, records.length, into);
      for (let i = 0; i < records.length; i++) highest.raise(records[i], units[i]);
      highest.addTo(matches, this.unit);
    }
    return matches;
  }

  async explain(segment: SegmentContext, wanted: RecordSet): Promise<Explanation[]> {
    const { query, rarity, bySegment } = this.awarded;
    const explanations = await this.query.explain(segment, wanted);
    for (const { records, kinds, units, places } of bySegment.get(segment)!) {
      const highest = new Map<number, number>();
      records.forEach((record, i) => {
        if (!wanted.has(record)) return;
        if (units[i] > (units[highest.get(record) ?? -1] ?? 0)) highest.set(record, i);
      });
      for (const [record, i] of highest) {
        const reason = { query, kind: kinds[i], rarity, score: Math.fround(units[i] * this.unit) };
        explanations.push({ record, reason, findings: [], place: places[i] });
      }
    }
    return explanations;
  }
}
