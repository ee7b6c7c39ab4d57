import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { PRICES } from '../budget/prices';
import type { SegmentContext } from '../context/segment-context';
import type { Matches } from './matches';
import type { Explanation, Query } from './query';

/** Boosts are factors, so a record needs a score for them to work on. */
const SCORE = 1;

/** Every visible record. */
export class AllRecordsQuery implements Query {
  async matches({ visible, workspace }: SegmentContext, into: Arena): Promise<Matches> {
    const length = visible.size;
    workspace.budget.spend(PRICES.look, length);
    const records = visible.toArray(into.ints(length));
    return { length, records, scores: into.floats(length).fill(SCORE) };
  }

  async explain(_: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    return Array.from(records.toArray(), (record) => ({
      record,
      reason: { query: '', kind: 'browse', rarity: 0, score: SCORE },
      findings: [],
    }));
  }
}
