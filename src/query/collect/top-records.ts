import { PRICES } from '../budget/prices';
import type { SearchColumn } from '../context/search-column';
import type { SegmentContext } from '../context/segment-context';
import { listed } from '../match/matches';
import type { Request } from '../request/request';
import type { Collector } from './collector';
import { type Groups, NO_GROUP } from './groups';
import { TopGroups } from './distinct/top-groups';
import { type Ranked, Ranking, type RankingOptions } from './ranking';
import type { Refined } from './refined';
import { sieveOf } from './sieves';
import { TopHeap } from './top-heap';

/** What a record that is kept takes on the heap, and what each of its sort values adds. */
const RANKED_BYTES = 160;
const VALUE_BYTES = 8;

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
    const size = offset + limit;
    const { compare } = this.ranking;
    this.groups = groups;
    this.top = groups ? new TopGroups(size, compare) : new TopHeap(size, compare);
  }

  async collect(segment: SegmentContext, { matches }: Pick<Refined, 'matches'>): Promise<void> {
    const { top, ranking } = this;
    const { workspace } = segment;
    const { budget } = workspace;
    const records = listed(matches);
    // The hashes and the columns share their round trips.
    const loading = segment.hashesOf(records);
    loading.catch(() => undefined); // It is awaited below, unless a column fails first.
    const columns: (SearchColumn | undefined)[] = [];
    for (const order of ranking.orders)
      columns.push(order && (await segment.columnOf(order.name, records)));
    const hashes = await loading;
    const typeOf = await segment.withPages(() => segment.columns.typesOf(records));
    const groupOf = await this.groups?.in(segment, records);
    await workspace.withScratch(async (scratch) => {
      const sieve = sieveOf(matches, ranking, columns[0], hashes, scratch);
      const offer = (i: number): void => {
        const record = matches.records[i];
        const score = Math.fround(matches.scores[i]);
        const hash = hashes.at(record);
        const values = columns.map((column, key) =>
          ranking.orders[key]?.sortValueOf(column?.valueAt(column.codeOf(record))),
        );
        const { length } = top;
        top.offer(
          { segment, record, score, hash, type: typeOf(record), values },
          groupOf?.(record) ?? NO_GROUP,
        );
        budget.spend(PRICES.value, columns.length);
        if (top.length > length) budget.hold(RANKED_BYTES + columns.length * VALUE_BYTES);
      };
      await workspace.inSteps(matches.length, PRICES.look, (from, to) => {
        for (let i = from; i < to; i++) {
          if (top.last) i = sieve(i, to, top.last);
          if (i < to) offer(i);
        }
      });
    });
  }

  result(): Ranked[] {
    return this.top.takeLast(this.top.length - this.offset);
  }
}
