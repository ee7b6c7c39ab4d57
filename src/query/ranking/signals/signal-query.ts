import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import type { SearchContext } from '../../context/search-context';
import type { SegmentContext } from '../../context/segment-context';
import type { Matches } from '../../match/matches';
import type { Explanation, Query } from '../../match/query';
import { Awards } from './awards';
import type { Signal } from './signals';

/** The signals of one search, and what they share. */
export interface Signals {
  signals: Signal[];
  /** The phrase's words, for the reasons. */
  label: string;
  /** The sum of their idfs. */
  idf: number;
}

/** What the signals have handed out. */
export interface Awarded extends Pick<Signals, 'label' | 'idf'> {
  bySegment: Map<SegmentContext, Awards[]>;
}

export async function award(
  { signals, label, idf }: Signals,
  { segments }: SearchContext,
): Promise<Awarded> {
  const bySegment = new Map<SegmentContext, Awards[]>();
  for (const segment of segments) {
    const all: Awards[] = [];
    for (const signal of signals) {
      const within = await signal.having.records(segment);
      if (within.size === 0) continue;
      const awards = new Awards(segment);
      await signal.award(segment, within, awards);
      if (!awards.isEmpty) all.push(awards);
    }
    bySegment.set(segment, all);
  }
  return { label, idf, bySegment };
}

/** A query's matches, with what the signals award them added to their scores. */
export class SignalQuery implements Query {
  private readonly query: Query;
  private readonly awarded: Awarded;
  private readonly unit: number;

  /** `unit` is the score of one unit. */
  constructor(query: Query, awarded: Awarded, unit: number) {
    this.query = query;
    this.awarded = awarded;
    this.unit = unit;
  }

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const matches = await this.query.matches(segment, into);
    for (const awards of this.awarded.bySegment.get(segment) ?? []) {
      awards.highest(into).addTo(matches, this.unit);
    }
    return matches;
  }

  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    const { label, idf, bySegment } = this.awarded;
    const explanations = await this.query.explain(segment, records);
    for (const awards of bySegment.get(segment) ?? []) {
      for (const [record, { kind, units, place }] of awards.of(records)) {
        const reason = { query: label, kind, rarity: idf, score: Math.fround(units * this.unit) };
        explanations.push({ record, reason, findings: [], place });
      }
    }
    return explanations;
  }
}
