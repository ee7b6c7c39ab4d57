import type { AttributeColumn } from '../../index/components/attributes/attribute-column';
import type { SegmentContext } from '../context/segment-context';
import { AT_ONCE } from '../match/matches';
import type { Request } from '../parse/request';
import type { Collector } from './collector';
import { type Groups, NO_GROUP } from './distinct/groups';
import { TopGroups } from './distinct/top-groups';
import { type Ranked, Ranking, type RankingOptions } from './ranking';
import type { Refined } from './refined';
import { sieveOf } from './sieves';
import { TopHeap } from './top-heap';

/** Finding a sort value inside arrays of objects costs far more than comparing a score. */
const SORTED_AT_ONCE = 512;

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

  async collect(segment: SegmentContext, { matches }: Refined): Promise<void> {
    const { top, ranking } = this;
    const { pacer } = segment.workspace;
    const columns: (AttributeColumn | undefined)[] = [];
    for (const order of ranking.orders) {
      columns.push(order && (await segment.reader.columnOf(order.name, pacer)));
    }
    const sieve = sieveOf(matches, ranking, columns[0], segment);
    const groupOf = await this.groups?.in(segment);
    await pacer.inSteps(
      matches.length,
      columns.length > 1 ? SORTED_AT_ONCE : AT_ONCE,
      (from, to) => {
        for (let i = from; i < to; i++) {
          if (top.last) i = sieve(i, to, top.last);
          if (i === to) break;
          const record = matches.records[i];
          const score = Math.fround(matches.scores[i]);
          const hash = segment.columns.records.hashes[record];
          const values = columns.map((column, key) =>
            ranking.orders[key]?.sortValueOf(column?.values.at(column.codes[record])),
          );
          top.offer({ segment, record, score, hash, values }, groupOf?.(record) ?? NO_GROUP);
        }
      },
    );
  }

  result(): Ranked[] {
    return this.top.takeLast(this.top.length - this.offset);
  }
}
