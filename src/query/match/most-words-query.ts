import type { RecordSet } from '../../index/encoding/record-set';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { type Clause, recordsWithAny } from './clause';
import { keepMatches } from './narrowed-query';
import { type Matches, NO_MATCHES } from './matches';
import type { Explanation, Query } from './query';

/** For each record of the segment, how many of the words it has. */
async function countWords(words: Clause[][], segment: SegmentContext): Promise<Int32Array> {
  const { arena, pacer } = segment.workspace;
  const counts = arena.ints(segment.columns.records.count).fill(0);
  for (const clauses of words) {
    for (const record of (await recordsWithAny(clauses, segment)).toArray()) counts[record]++;
    if (pacer.due()) await pacer.rest();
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
      const matches = await query.matches(segment);
      if (matches.length === 0) continue;
      const counts = await countWords(words, segment);
      const before = most;
      for (let i = 0; i < matches.length; i++) most = Math.max(most, counts[matches.records[i]]);
      // This segment has raised the bar, which no match of an earlier one reaches.
      if (most > before) kept.clear();
      kept.set(
        segment,
        await keepMatches(matches, (record) => counts[record] === most, workspace.pacer),
      );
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
