import type { AttributeColumn } from '../../index/components/attribute-column';
import type { SegmentContext } from '../context/segment-context';
import { AT_ONCE, type Matches } from '../match/query';
import type { Request } from '../parse/request';
import type { Collector } from './collector';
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

/** Picks the records that `sort`, `offset` and `limit` ask for, in order. */
export class TopRecordsCollector implements Collector<Ranked[]> {
  private readonly ranking: Ranking;
  private readonly offset: number;
  private readonly top: TopHeap<Ranked>;

  constructor(request: RankingOptions & Pick<Request, 'offset' | 'limit'>) {
    const { offset, limit } = request;
    this.ranking = new Ranking(request);
    this.offset = offset;
    this.top = new TopHeap(limit > 0 ? offset + limit : 0, this.ranking.compare);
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
    await pacer.inSteps(matches.length, columns.length > 0 ? SORTED_AT_ONCE : AT_ONCE, (from, to) =>
      this.offer(segment, matches, columns, first, from, to),
    );
  }

  result(): Ranked[] {
    return this.top.takeLast(this.top.length - this.offset);
  }

  /** Most records lose on the first key alone. The rest are tried in one object, which only a winner copies. */
  private offer(
    segment: SegmentContext,
    { records, scores }: Matches,
    columns: (AttributeColumn | undefined)[],
    first: FirstKey | undefined,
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
        this.top.offer({ segment, record, score, hash: tried.hash, values: tried.values.slice() });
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
