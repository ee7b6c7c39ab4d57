import type { AttributeColumn } from '../../index/components/attribute-column';
import type { SegmentContext } from '../context/segment-context';
import { AT_ONCE, type Matches } from '../match/query';
import type { Request } from '../parse/request';
import type { Collector } from './collector';
import { type GroupOf, type Groups, NO_GROUP } from './distinct/groups';
import { TopGroups } from './distinct/top-groups';
import { type Ranked, Ranking, type RankingOptions } from './ranking';
import type { Refined } from './refined';
import { TopHeap } from './top-heap';

/** Finding a sort value inside arrays of objects costs far more than comparing a score. */
const SORTED_AT_ONCE = 512;

/** The first sort key's column, and which of its values are known to come after the last record kept. */
interface FirstKey {
  codes: Int32Array;
  isBeaten: Uint8Array;
}

/** What the records of one segment are ordered and grouped by. */
interface Keys {
  /** For each sort key. There are none if the score is the only one. */
  columns: (AttributeColumn | undefined)[];
  first: FirstKey | undefined;
  groupOf: GroupOf | undefined;
}

/** Picks the records that `sort`, `offset` and `limit` ask for, in order. */
export class TopRecordsCollector implements Collector<Ranked[]> {
  private readonly ranking: Ranking;
  private readonly offset: number;
  private readonly groups: Groups | undefined;
  private readonly top: TopHeap<Ranked> | TopGroups;

  constructor(request: RankingOptions & Pick<Request, 'offset' | 'limit'>, groups?: Groups) {
    const { offset, limit } = request;
    this.ranking = new Ranking(request);
    this.offset = offset;
    const size = limit > 0 ? offset + limit : 0;
    const { compare } = this.ranking;
    this.groups = groups;
    this.top = groups ? new TopGroups(size, compare) : new TopHeap(size, compare);
  }

  async collect(segment: SegmentContext, { matches }: Refined): Promise<void> {
    const { pacer, arena } = segment.workspace;
    const { orders } = this.ranking;
    const columns: (AttributeColumn | undefined)[] = [];
    for (const order of orders.length > 1 ? orders : []) {
      columns.push(order && (await segment.reader.columnOf(order.name, pacer)));
    }
    const [column] = columns;
    const first = column && {
      codes: column.codes,
      isBeaten: arena.bytes(column.values.length).fill(0),
    };
    const keys = { columns, first, groupOf: await this.groups?.in(segment) };
    await pacer.inSteps(matches.length, columns.length > 0 ? SORTED_AT_ONCE : AT_ONCE, (from, to) =>
      this.offer(segment, matches, keys, from, to),
    );
  }

  result(): Ranked[] {
    return this.top.takeLast(this.top.length - this.offset);
  }

  /** Most records lose on the first key alone. The rest are tried in one object, which only a winner copies. */
  private offer(
    segment: SegmentContext,
    { records, scores }: Matches,
    { columns, first, groupOf }: Keys,
    from: number,
    to: number,
  ): void {
    const { orders, compare } = this.ranking;
    const { hashes } = segment.columns.records;
    const tried: Ranked = { segment, record: 0, score: 0, hash: 0, values: [] };
    let { last } = this.top;
    let least = this.leastScore();
    for (let i = from; i < to; i++) {
      const score = Math.fround(scores[i]);
      if (score < least) continue;
      const record = records[i];
      if (first?.isBeaten[first.codes[record]]) continue;
      tried.record = record;
      tried.score = score;
      tried.hash = hashes[record];
      for (let key = 0; key < columns.length; key++) {
        tried.values[key] = orders[key]?.sortValueOf(
          columns[key]?.values[columns[key]!.codes[record]],
        );
      }
      if (first && last && orders[0]!.compare(tried.values[0], last.values[0]) > 0) {
        first.isBeaten[first.codes[record]] = 1;
      } else if (!last || compare(tried, last) < 0) {
        const ranked = { segment, record, score, hash: tried.hash, values: tried.values.slice() };
        this.top.offer(ranked, groupOf?.(record) ?? NO_GROUP);
        last = this.top.last;
        least = this.leastScore();
      }
    }
  }

  private leastScore(): number {
    const { orders, scoreDirection } = this.ranking;
    return !orders[0] && scoreDirection === -1 ? (this.top.last?.score ?? -Infinity) : -Infinity;
  }
}
