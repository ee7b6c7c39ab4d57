import sumBy from 'lodash/sumBy';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import { type Matches, NO_MATCHES } from './matches';
import type { Explanation, Query } from './query';
import { ADDED_AT_ONCE, ScoreSums } from './score-sums';

/** The records that any of several queries matches, with the sum of their scores. */
export class SumQuery implements Query {
  private readonly queries: Query[];

  constructor(queries: Query[]) {
    this.queries = queries;
  }

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const { pacer } = segment.workspace;
    const parts: Matches[] = [];
    for (const query of this.queries) {
      const matches = await query.matches(segment, into);
      if (matches.length > 0) parts.push(matches);
      if (pacer.due()) await pacer.rest();
    }
    if (parts.length <= 1) return parts[0] ?? NO_MATCHES;
    const sums = new ScoreSums(segment, sumBy(parts, 'length'), into);
    for (const part of parts) {
      await pacer.inSteps(part.length, ADDED_AT_ONCE, (from, to) =>
        sums.addMatches(part, from, to),
      );
    }
    return sums;
  }

  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    const { pacer } = segment.workspace;
    const parts: Explanation[][] = [];
    for (const query of this.queries) {
      parts.push(await query.explain(segment, records));
      if (pacer.due()) await pacer.rest();
    }
    return parts.flat();
  }
}
