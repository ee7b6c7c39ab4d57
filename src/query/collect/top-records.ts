import { PRICES } from '../budget/prices';
import type { SegmentContext } from '../context/segment-context';
import type { Request } from '../request/request';
import type { Collector } from './collector';
import { contendersOf, newTop, type Top } from './contenders';
import type { Groups } from './groups';
import { type Ranked, Ranking, type RankingOptions } from './ranking';
import type { Refined } from './refined';
import { sieveOf } from './sieves';

/** Picks the records that `sort`, `offset` and `limit` ask for, in order. */
export class TopRecordsCollector implements Collector<Ranked[]> {
  private readonly ranking: Ranking;
  private readonly offset: number;
  private readonly size: number;
  private readonly distinct: Groups | undefined;
  private readonly top: Top;

  constructor(request: RankingOptions & Pick<Request, 'offset' | 'limit'>, distinct?: Groups) {
    const { offset, limit } = request;
    this.ranking = new Ranking(request);
    this.offset = offset;
    this.distinct = distinct;
    this.size = offset + limit;
    this.top = newTop(this.size, this.ranking, distinct);
  }

  async collect(segment: SegmentContext, { matches }: Pick<Refined, 'matches'>): Promise<void> {
    const { top, ranking } = this;
    const { workspace } = segment;
    const { columns, hashes, offer } = await contendersOf(matches, segment, ranking, this.distinct);
    await workspace.withScratch(async (scratch) => {
      const sieve = sieveOf(matches, ranking, columns[0], hashes, scratch);
      const offerAll = (first: number, end: number): Promise<void> =>
        workspace.inSteps(end - first, PRICES.look, (from, to) => {
          for (let i = first + from; i < first + to; i++) {
            if (top.last) i = sieve(i, first + to, top.last);
            if (i < first + to) offer(i, top);
          }
        });
      // Records mostly lie in the order of their dates. For "newest first", each would beat the one before.
      const latest = columns[0] ? Math.max(0, matches.length - this.size) : 0;
      await offerAll(latest, matches.length);
      await offerAll(0, latest);
    });
  }

  result(): Ranked[] {
    return this.top.takeLast(this.top.length - this.offset);
  }
}
