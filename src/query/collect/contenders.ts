import { PRICES } from '../budget/prices';
import type { Column } from '../context/search-column';
import type { SegmentContext } from '../context/segment-context';
import type { LoadedNumbers } from '../../index/encoding/stored-numbers';
import { listed, type Matches } from '../match/matches';
import { TopGroups } from './distinct/top-groups';
import { type Groups, NO_GROUP } from './groups';
import type { Ranked, Ranking } from './ranking';
import { TopHeap } from './top-heap';

/** What a record that is kept takes on the heap, and what each of its sort values adds. */
const RANKED_BYTES = 160;
const VALUE_BYTES = 8;

export type Top = TopHeap<Ranked> | TopGroups;

export function newTop(size: number, { compare }: Ranking, distinct: Groups | undefined): Top {
  return distinct ? new TopGroups(size, compare) : new TopHeap(size, compare);
}

/** One segment's matches, with all loaded that ranking them needs. */
export interface Contenders {
  /** For each sort key that is an attribute. */
  columns: (Column | undefined)[];
  hashes: LoadedNumbers;
  /** A record's group under `distinct`. */
  duplicatesOf(record: number): number;
  /** Offers the match with this number for a place. */
  offer(i: number, top: Top): void;
}

export async function contendersOf(
  matches: Matches,
  segment: SegmentContext,
  { orders }: Ranking,
  distinct: Groups | undefined,
): Promise<Contenders> {
  const { budget } = segment.workspace;
  const records = listed(matches);
  // The hashes and the columns share their round trips.
  const loading = segment.hashesOf(records);
  loading.catch(() => undefined); // It is awaited below, unless a column fails first.
  const columns: Contenders['columns'] = [];
  for (const order of orders) {
    if (order?.origin) columns.push(await segment.gapsFrom(order.origin, records));
    else columns.push(order && (await segment.columnOf(order.name, records)));
  }
  const hashes = await loading;
  const typeOf = await segment.withPages(() => segment.columns.typesOf(records));
  const duplicatesOf = (await distinct?.in(segment, records)) ?? ((): number => NO_GROUP);
  const offer: Contenders['offer'] = (i, top) => {
    const record = records[i];
    const score = Math.fround(matches.scores[i]);
    const hash = hashes.at(record);
    const values = columns.map((column, key) =>
      orders[key]?.sortValueOf(column?.valueAt(column.codeOf(record))),
    );
    const { length } = top;
    top.offer({ segment, record, score, hash, type: typeOf(record), values }, duplicatesOf(record));
    budget.spend(PRICES.value, columns.length);
    if (top.length > length) budget.hold(RANKED_BYTES + columns.length * VALUE_BYTES);
  };
  return { columns, hashes, duplicatesOf, offer };
}
