import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { PRICES } from '../budget/prices';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { type Clause, recordsWithAny } from './clause';
import { keepMatches } from './narrowed-query';
import { copyOf, type Matches, NO_MATCHES } from './matches';
import type { Explanation, Query } from './query';

/** For each record of the segment, how many of the words it has. */
async function countWords(
  words: Clause[][],
  segment: SegmentContext,
  into: Arena,
): Promise<Int32Array> {
  const { workspace, reader, visible } = segment;
  const counts = into.tables.ints(reader.segment.count).fill(0);
  for (const clauses of words) {
    await workspace.withScratch(async (scratch) => {
      const having = await recordsWithAny(clauses, segment, visible, scratch);
      const records = having.toArray(scratch.ints(having.size));
      await workspace.inSteps(records.length, PRICES.look, (from, to) => {
        for (let i = from; i < to; i++) counts[records[i]]++;
      });
    });
  }
  return counts;
}

/** Those of a query's matches that have as many of the words as any of them has. */
export class MostWordsQuery implements Query {
  private readonly query: Query;
  private readonly kept: Map<SegmentContext, Matches>;

  private constructor(query: Query, kept: Map<SegmentContext, Matches>) {
    this.query = query;
    this.kept = kept;
  }

  /** `words` has, for each word, the clauses that answer it. The best record may be in any segment. */
  static async create(
    query: Query,
    words: Clause[][],
    { segments, workspace }: SearchContext,
  ): Promise<MostWordsQuery> {
    const kept = new Map<SegmentContext, Matches>();
    let most = 0;
    for (const segment of segments) {
      await workspace.withScratch(async (scratch) => {
        const matches = await query.matches(segment, scratch);
        if (matches.length === 0) return;
        const counts = await countWords(words, segment, scratch);
        const before = most;
        for (let i = 0; i < matches.length; i++) most = Math.max(most, counts[matches.records[i]]);
        // This segment has raised the bar, which no match of an earlier one reaches.
        if (most > before) kept.clear();
        const best = await keepMatches(matches, (record) => counts[record] === most, workspace);
        kept.set(segment, copyOf(best, workspace.arena));
      });
    }
    return new MostWordsQuery(query, kept);
  }

  async matches(segment: SegmentContext): Promise<Matches> {
    return this.kept.get(segment) ?? NO_MATCHES;
  }

  explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    return this.query.explain(segment, records);
  }
}
