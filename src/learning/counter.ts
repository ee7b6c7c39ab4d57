import { Mutex } from '../async/mutex';
import { succeedsWithin } from '../async/timeout';
import { randomId } from '../index/commit/state';
import type { SearchIndex } from '../index/search-index';
import { detached } from '../model/detached';
import { phraseKey } from '../model/phrase-key';
import type { Insights, InsightsOptions } from '../types';
import { reportOf } from './report';
import { eraseSheets, sheetFor, Sheets } from './sheets';
import { type Counts, Tally } from './tally';
import { Visitors } from './visitors';

/** A longer phrase is a pasted text, and adds only to the totals. */
const LONGEST_PHRASE = 100;
const PHRASES_PER_TALLY = 2048;
const CLOSING_MILLIS = 5000;

/** Counts that are yet to be stored. */
interface Batch {
  id: string;
  /** The manifest's, when the batch was begun. */
  erasure: string | undefined;
  /** By the id of their sheet. */
  tallies: Map<string, Tally>;
}

/** Counts searches in memory, and stores them in batches. */
export class Counter {
  private readonly settings: Required<InsightsOptions>;
  private readonly index: SearchIndex;
  private readonly sheets: Sheets;
  private readonly visitors = new Visitors();
  private readonly flushes = new Mutex();
  private gathering: Batch | undefined;
  /** It keeps what a failure has left of it, and goes first the next time. */
  private storing: Batch | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(index: SearchIndex, settings: Required<InsightsOptions>) {
    this.index = index;
    this.settings = settings;
    this.sheets = new Sheets(index.store, settings.days);
    index.manifest.listen(({ before, after }) => {
      if (before.erasure === after.erasure) return;
      this.gathering = undefined;
      this.visitors.forget(0);
    });
  }

  countSearch(phrase: string, isMissed: boolean, visitor: string | undefined): void {
    this.count(phrase, [1, Number(isMissed), 0], visitor && `search ${visitor}`);
  }

  countOpen(phrase: string, visitor: string | undefined): void {
    this.count(phrase, [0, 0, 1], visitor && `open ${visitor}`);
  }

  async report(days = Infinity): Promise<Insights> {
    const { settings } = this;
    await this.flush();
    await this.sweep();
    return reportOf(this.sheets, Math.min(days, settings.days), settings.leastSearches);
  }

  /** Resolves when no write of earlier counts is under way. */
  idle(): Promise<unknown> {
    return this.flushes.idle();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await succeedsWithin(this.store(), CLOSING_MILLIS);
    if (!this.gathering && !this.storing) return;
    const message = 'The latest counts of searches could not be stored before the engine closed.';
    this.index.warnings.logOnly('', { code: 'lost-counts', message });
  }

  private count(typed: string, counts: Counts, visitor: string | undefined): void {
    const phrase = phraseKey(typed);
    if (phrase === '' || (visitor && !this.visitors.admits(visitor, phrase))) return;
    const { erasure } = this.index.manifest.state;
    const { tallies } = (this.gathering ??= { id: randomId(), erasure, tallies: new Map() });
    const sheet = sheetFor(phrase);
    const tally: Tally = tallies.get(sheet) ?? new Tally();
    tallies.set(sheet, tally);
    tally.count(phrase.length <= LONGEST_PHRASE ? detached(phrase) : undefined, counts);
    if (tally.phrases.size > PHRASES_PER_TALLY) tally.shrinkTo(PHRASES_PER_TALLY / 2);
    this.storeSoon();
  }

  private storeSoon(): void {
    if (this.isClosed) return;
    this.timer ??= setTimeout(async () => {
      await this.store();
      this.timer = undefined;
      if (this.gathering || this.storing) this.storeSoon();
    }, this.index.tuning.countMillis).unref();
  }

  private async store(): Promise<void> {
    if (!this.gathering && !this.storing) return;
    await this.index.inBackground('insights', () => this.flush());
    await this.sweep();
  }

  private sweep(): Promise<void> {
    return this.index.inBackground('expiry', () => this.sheets.sweep());
  }

  private flush(): Promise<void> {
    return this.flushes.run(async () => {
      await this.write();
      [this.storing, this.gathering] = [this.gathering, undefined];
      await this.write();
    });
  }

  private async write(): Promise<void> {
    const { storing: batch, index } = this;
    if (!batch) return;
    await index.manifest.refresh();
    for (const [sheet, tally] of batch.tallies) {
      if (batch.erasure === index.manifest.state.erasure)
        await this.sheets.add(sheet, tally, batch.id);
      batch.tallies.delete(sheet);
    }
    this.storing = undefined;
  }
}

/** It works without a counter too, so that counts can be erased once they are turned off. */
export async function eraseCounts(
  { manifest, store }: SearchIndex,
  counter?: Counter,
): Promise<void> {
  await manifest.commit((state) => ({ ...state, erasure: randomId() }));
  await counter?.idle();
  await eraseSheets(store);
}
