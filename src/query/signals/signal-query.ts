import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { Conjunction } from '../match/conjunction';
import type { Explanation, Matches, Query } from '../match/query';
import type { Award, Signal } from './signals';

/** What the signals of one search share. */
export interface SignalBasis {
  /** The phrase's words, for the reasons. */
  label: string;
  /** The sum of their idfs. */
  rarity: number;
  /** The score of one unit. */
  unit: number;
  words: Conjunction;
}

/** Scores the awards of one signal. It matches no record that the phrase's words do not. */
export class SignalQuery implements Query {
  private readonly signal: Signal;
  private readonly basis: SignalBasis;

  constructor(signal: Signal, basis: SignalBasis) {
    this.signal = signal;
    this.basis = basis;
  }

  async matches(segment: SegmentContext): Promise<Matches> {
    const awards = await this.awards(segment);
    const { arena } = segment.workspace;
    const records = arena.ints(awards.size);
    const scores = arena.floats(awards.size);
    let length = 0;
    awards.forEach(({ units }, record) => {
      records[length] = record;
      scores[length] = units * this.basis.unit;
      length++;
    });
    return { length, records, scores };
  }

  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    const awards = await this.awards(segment);
    const { label, rarity, unit } = this.basis;
    return Array.from(records.toArray()).flatMap((record) => {
      const award = awards.get(record);
      if (!award) return [];
      const reason = {
        query: label,
        kind: award.kind,
        rarity,
        score: Math.fround(award.units * unit),
      };
      return { record, reason, findings: [], place: award.place };
    });
  }

  private awards(segment: SegmentContext): Promise<Map<number, Award>> {
    return segment.memo(this, async () => {
      const { words } = this.basis;
      const awards = new Map<number, Award>();
      const within = await words.records(segment);
      if (within.size === 0) return awards;
      await this.signal(segment, within, (record, award) => {
        if (award.units > (awards.get(record)?.units ?? 0)) awards.set(record, award);
      });
      return awards;
    });
  }
}
