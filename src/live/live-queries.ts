import { Pacer } from '../async/pacer';
import { sleep } from '../async/sleep';
import { succeedsWithin } from '../async/timeout';
import type { Change, Tracked } from '../types/live';
import { type Find, type Job, OpenQuery, type Subscriber } from './open-query';
import { sharedRuns } from './shared-runs';

export interface Pacing {
  /** The least pause between two rounds. */
  pauseMillis: number;
  /** A round is followed by a pause of this many times its own length. */
  restFactor: number;
  /** On a busy server a round is long because it waits, and resting as long again would double that. */
  longestPauseMillis?: number;
  /** Whether a new subscriber may have another's answer, which can be a round behind. */
  reusesAnswers?: boolean;
}

/** Searches take at most half of the time, for as long as that keeps them within a second of a write. */
export const SEARCH_PACING: Pacing = { pauseMillis: 100, restFactor: 1, longestPauseMillis: 250 };

/** Counting every word is costly, and a first guess need not be fresh. */
export const TERMS_PACING: Pacing = { pauseMillis: 1000, restFactor: 10, reusesAnswers: true };

/** How long one slow task may hold up those behind it. */
const PATIENCE_MILLIS = 250;

const AT_ONCE = 8;
/** Reviews take a twentieth of the time at most, in slices of this length. */
const REVIEW_MILLIS = 10;
const REVIEW_REST_FACTOR = 19;

export interface Handle {
  /** Resolves after the first answer or failure. */
  first: Promise<void>;
  /** For a change of access: an answer that is on its way is dropped, and the query runs again at once. */
  invalidate(): void;
  stop(): void;
}

/** The queries of each client, in the order of their first. */
function byClient<T>(queries: Iterable<OpenQuery<T>>): OpenQuery<T>[][] {
  const groups = new Map<unknown, OpenQuery<T>[]>();
  for (const query of queries) {
    const key = query.client ?? query;
    if (!groups.get(key)?.push(query)) groups.set(key, [query]);
  }
  return [...groups.values()];
}

/**
 * Keeps answers up to date. After writes, a round reruns the queries whose results they can change.
 * Those whose scores they only move are reviewed at leisure.
 */
export class LiveQueries<T> {
  private readonly watch: (listener: (change: Change) => void) => () => void;
  private readonly pacing: Pacing;
  private readonly queries = new Set<OpenQuery<T>>();
  private readonly changes = new Set<Change>();
  /** Those that a round passed over because they were busy. */
  private readonly behind = new Set<OpenQuery<T>>();
  private readonly toReview = new Set<OpenQuery<T>>();
  /** Those whose access has changed in this turn. */
  private readonly invalidated = new Set<OpenQuery<T>>();
  private unwatch: (() => void) | undefined;
  /** Its runs start after the latest changes were heard, even for a round that began before. */
  private find = sharedRuns<T>();
  private retry: { at: number; timer: NodeJS.Timeout } | undefined;
  private roundDue = false;
  private cycling = false;
  private reviewing = false;

  constructor(watch: (listener: (change: Change) => void) => () => void, pacing: Pacing) {
    this.watch = watch;
    this.pacing = pacing;
  }

  get size(): number {
    return this.queries.size;
  }

  /** Answers now, and again after changes. */
  subscribe(subscriber: Subscriber<T>): Handle {
    const query = new OpenQuery(subscriber);
    this.queries.add(query);
    this.unwatch ??= this.watch((change) => {
      this.changes.add(change);
      this.schedule();
    });
    const stop = (): void => {
      query.stop();
      this.queries.delete(query);
      this.toReview.delete(query);
      if (this.queries.size > 0) return;
      this.unwatch?.();
      this.unwatch = undefined;
      this.changes.clear();
    };
    const find: Find<T> = async (job, signal) => this.reusable(job) ?? job.run(signal);
    const first = this.occupy(query, () => query.run(find, false));
    return { first, invalidate: () => this.invalidate(query), stop };
  }

  private invalidate(query: OpenQuery<T>): void {
    query.invalidate();
    if (this.invalidated.size === 0) {
      queueMicrotask(() => {
        void this.update([...this.invalidated]);
        this.invalidated.clear();
      });
    }
    this.invalidated.add(query);
  }

  private reusable({ key }: Job<T>): Tracked<T> | undefined {
    for (const other of this.pacing.reusesAnswers ? this.queries : []) {
      const answer = other.currentAnswer(key);
      if (answer) return answer;
    }
    return undefined;
  }

  private schedule(): void {
    this.roundDue = true;
    if (!this.cycling) void this.cycle();
  }

  private async cycle(): Promise<void> {
    const { pauseMillis, restFactor, longestPauseMillis = Infinity } = this.pacing;
    this.cycling = true;
    while (this.roundDue && this.queries.size > 0) {
      this.roundDue = false;
      const started = performance.now();
      await this.round();
      const earned = (performance.now() - started) * restFactor;
      await sleep(Math.min(longestPauseMillis, Math.max(pauseMillis, earned)));
    }
    this.cycling = false;
  }

  private round(): Promise<void> {
    const changes = [...this.changes];
    this.changes.clear();
    for (const query of this.queries) query.hear(changes);
    return this.update(this.queries);
  }

  private async update(all: Iterable<OpenQuery<T>>): Promise<void> {
    this.find = sharedRuns();
    const pacer = new Pacer();
    const waiting = byClient(all).reverse();
    const update = async (query: OpenQuery<T>): Promise<void> => {
      if (await query.isOutdated()) await query.run(this.find, false);
      else if (query.scoresMoved) this.reviewLater(query);
    };
    const updateAll = async (queries: OpenQuery<T>[]): Promise<void> => {
      for (const query of queries) {
        if (query.busy) this.behind.add(query);
        else
          await succeedsWithin(
            this.occupy(query, () => update(query)),
            PATIENCE_MILLIS,
          );
        if (pacer.due()) await pacer.rest();
      }
    };
    const work = async (): Promise<void> => {
      while (waiting.length > 0) await succeedsWithin(updateAll(waiting.pop()!), PATIENCE_MILLIS);
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  }

  private reviewLater(query: OpenQuery<T>): void {
    if (!this.queries.has(query)) return;
    this.toReview.add(query);
    if (!this.reviewing) void this.review();
  }

  private async review(): Promise<void> {
    this.reviewing = true;
    let spent = 0;
    while (this.toReview.size > 0) {
      await sleep(Math.max(this.pacing.pauseMillis, spent * REVIEW_REST_FACTOR));
      const started = performance.now();
      for (const query of this.toReview) {
        if (query.busy) continue;
        this.toReview.delete(query);
        if (!query.scoresMoved) continue;
        const reviewing = this.occupy(query, () =>
          query.run((job, signal) => job.run(signal), true),
        );
        await succeedsWithin(reviewing, PATIENCE_MILLIS);
        if (performance.now() - started > REVIEW_MILLIS) break;
      }
      spent = performance.now() - started;
    }
    this.reviewing = false;
  }

  /** A query does one thing at a time, so that its answers keep their order. */
  private async occupy(query: OpenQuery<T>, task: () => Promise<void>): Promise<void> {
    query.busy = true;
    await task();
    query.busy = false;
    if (this.behind.delete(query)) this.schedule();
    if (query.retryMillis !== undefined) this.retryAfter(query.retryMillis);
  }

  /** A round runs every query that has no answer, so they recover even if nobody writes. */
  private retryAfter(millis: number): void {
    const at = performance.now() + millis;
    if (this.retry && this.retry.at <= at) return;
    clearTimeout(this.retry?.timer);
    const timer = setTimeout(() => {
      this.retry = undefined;
      this.schedule();
    }, millis).unref();
    this.retry = { at, timer };
  }
}
