import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { Matches } from './matches';
import type { Explanation, Query } from './query';

/** Boosts are factors, so a record needs a score for them to work on. */
const SCORE = 1;

/** Every visible record. */
export class AllRecordsQuery implements Query {
  async matches({ visible, workspace: { arena } }: SegmentContext): Promise<Matches> {
    const length = visible.size;
    const records = visible.toArray(arena.ints(length));
    return { length, records, scores: arena.floats(length).fill(SCORE) };
  }

  async explain(_: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    return Array.from(records.toArray(), (record) => ({
      record,
      reason: { query: '', kind: 'browse', rarity: 0, score: SCORE },
      findings: [],
    }));
  }
}
