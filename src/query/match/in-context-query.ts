import type { Arena } from '../../index/encoding/arena';
import { RecordSet } from '../../index/encoding/record-set';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { type Matches, recordsOf } from './matches';
import type { Explanation, Query } from './query';

/** Lets a query that was made for another view of the same segments take part in a search. */
export class InContextQuery implements Query {
  private readonly query: Query;
  private readonly twins: Map<SegmentContext, SegmentContext>;
  private readonly matched = new Map<SegmentContext, RecordSet>();

  constructor(query: Query, outer: SearchContext, own: SearchContext) {
    this.query = query;
    this.twins = new Map(outer.segments.map((segment, i) => [segment, own.segments[i]]));
  }

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const matches = await this.query.matches(this.twins.get(segment)!, into);
    this.matched.set(segment, recordsOf(matches, segment));
    return matches;
  }

  /** It may be asked about records that it has not matched. */
  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    const own = records.intersect(this.matched.get(segment) ?? RecordSet.EMPTY);
    return own.size > 0 ? this.query.explain(this.twins.get(segment)!, own) : [];
  }
}
