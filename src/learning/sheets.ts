// The stored counts. A day has a fixed number of sheets, each of a bounded size, and a phrase's hash
// picks its sheet. So a write touches little, and no number of phrases can make a day larger.

import range from 'lodash/range';
import { bucketHash } from '../index/encoding/hash';
import { DAY_MILLIS } from '../model/calendar';
import type { IdRange, Store } from '../store/store';
import { type StoredTally, Tally } from './tally';

const SHELF = 'learning.counts';
const PHRASES_PER_SHEET = 256;
/** A server whose write went unanswered finds out from these whether it was applied. */
const BATCHES_REMEMBERED = 32;

export const SHEET_NUMBERS = range(16);

interface StoredSheet extends StoredTally {
  /** The ids of the latest batches that were added to it. */
  batches: string[];
}

/** Days are counted from 1970, in UTC. */
export const today = (): number => Math.floor(Date.now() / DAY_MILLIS);

export const nameOfDay = (day: number): string =>
  new Date(day * DAY_MILLIS).toISOString().slice(0, 10);

const idOf = (number: number, day: number): string => `${number}/${nameOfDay(day)}`;
const dayOf = (id: string): number => Date.parse(id.split('/')[1]) / DAY_MILLIS;

/** The id of the sheet on which a phrase is counted now. */
export function sheetFor(phrase: string): string {
  return idOf((bucketHash(phrase) >>> 0) % SHEET_NUMBERS.length, today());
}

export class Sheets {
  private readonly store: Store;
  private readonly days: number;
  /** The day on which this process last deleted those that have expired. */
  private sweptOn: number | undefined;

  constructor(store: Store, days: number) {
    this.store = store;
    this.days = days;
  }

  /** Adds a batch's tally to a sheet once, however often it is called. */
  async add(id: string, tally: Tally, batch: string): Promise<void> {
    const expires = new Date((dayOf(id) + this.days) * DAY_MILLIS);
    for (;;) {
      const [old] = await this.store.readItems(SHELF, [id, id]);
      const stored = old && (JSON.parse(old.json) as StoredSheet);
      if (stored?.batches.includes(batch)) return;
      const sum = new Tally(stored);
      sum.add(tally);
      sum.shrinkTo(PHRASES_PER_SHEET);
      const batches = [...(stored?.batches ?? []), batch].slice(-BATCHES_REMEMBERED);
      const json = JSON.stringify({ ...sum.stored(), batches } satisfies StoredSheet);
      if (await this.store.swapItem(SHELF, { id, version: batch, json, expires }, old?.version))
        return;
    }
  }

  /** The sheets with one number, from one day to another. */
  async read(number: number, first: number, last: number): Promise<[day: number, Tally][]> {
    const items = await this.store.readItems(SHELF, [idOf(number, first), idOf(number, last)]);
    return items.map(({ id, json }) => [dayOf(id), new Tally(JSON.parse(json))]);
  }

  /** The store lets sheets expire too, but by the number of days that they were written with. */
  async sweep(): Promise<void> {
    const day = today();
    if (this.sweptOn === day) return;
    const expired = SHEET_NUMBERS.map((number): IdRange => [
      idOf(number, 0),
      idOf(number, day - this.days),
    ]);
    await this.store.deleteItems(SHELF, expired);
    await this.store.letItemsExpire(SHELF);
    this.sweptOn = day;
  }
}

export function eraseSheets(store: Store): Promise<void> {
  return store.deleteItems(SHELF);
}
