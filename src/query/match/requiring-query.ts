import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import { type Matches, recordsOf } from './matches';
import { keepMatches } from './narrowed-query';
import type { Explanation, Query } from './query';
import { SumQuery } from './sum-query';

/** A query's matches that all `wanted` queries match too, and `unwanted` does not. The wanted add their scores. */
export class RequiringQuery implements Query {
  private readonly query: Query;
  private readonly wanted: Query[];
  private readonly unwanted: Query;

  constructor(query: Query, wanted: Query[], unwanted: Query) {
    this.query = query;
    this.wanted = wanted;
    this.unwanted = unwanted;
  }

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const { workspace, reader } = segment;
    let matches = await this.query.matches(segment, into);
    for (const query of [...this.wanted, this.unwanted]) {
      if (matches.length === 0) break;
      const isWanted = query !== this.unwanted;
      await workspace.withScratch(async (scratch) => {
        const other = await query.matches(segment, scratch);
        const having = recordsOf(other, segment, scratch);
        matches = await keepMatches(
          matches,
          (record) => having.has(record) === isWanted,
          workspace,
        );
        if (!isWanted) return;
        const byRecord = scratch.tables.floats(reader.segment.count);
        for (let i = 0; i < other.length; i++) byRecord[other.records[i]] = other.scores[i];
        for (let i = 0; i < matches.length; i++) matches.scores[i] += byRecord[matches.records[i]];
      });
    }
    return matches;
  }

  explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    return new SumQuery([this.query, ...this.wanted]).explain(segment, records);
  }
}
