import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { Conjunction } from '../match/conjunction';
import type { Matches } from '../match/matches';
import type { Explanation, Query } from '../match/query';
import { Awards } from './awards';
import type { Signal } from './signals';

/** The signals of one search, and what they share. */
export interface Signals {
  signals: Signal[];
  /** The phrase's words, for the reasons. */
  label: string;
  /** The sum of their idfs. */
  idf: number;
  /** The score of one unit. */
  unit: number;
  /** The records that may earn a signal. */
  together: Conjunction;
}

/** A query's matches, with what the signals award them added to their scores. */
export class SignalQuery implements Query {
  private readonly query: Query;
  private readonly basis: Signals;

  constructor(query: Query, basis: Signals) {
    this.query = query;
    this.basis = basis;
  }

  async matches(segment: SegmentContext): Promise<Matches> {
    const matches = await this.query.matches(segment);
    if (matches.length === 0) return matches;
    for (const awards of await this.awards(segment)) {
      if (!awards.isEmpty) awards.highest().addTo(matches, this.basis.unit);
    }
    return matches;
  }

  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    const { label, idf, unit } = this.basis;
    const explanations = await this.query.explain(segment, records);
    for (const awards of await this.awards(segment)) {
      for (const [record, { kind, units, place }] of awards.of(records)) {
        const reason = { query: label, kind, rarity: idf, score: Math.fround(units * unit) };
        explanations.push({ record, reason, findings: [], place });
      }
    }
    return explanations;
  }

  private awards(segment: SegmentContext): Promise<Awards[]> {
    return segment.memo(this, async () => {
      const within = await this.basis.together.records(segment);
      if (within.size === 0) return [];
      const all: Awards[] = [];
      for (const signal of this.basis.signals) {
        const awards = new Awards(segment);
        await signal(segment, within, awards);
        all.push(awards);
      }
      return all;
    });
  }
}
