import { hasCode } from '../model/errors';
import type { Change, Tracked } from '../types/live';

/** Trying again changes nothing about these. */
const LASTING = ['invalid-argument', 'too-large', 'unknown-language', 'closed'] as const;
const FIRST_RETRY_MILLIS = 500;
const LONGEST_IN_OUTAGE_MILLIS = 5000;
/** A restriction may fail in an outage, or because it is broken. Each try of it is logged. */
const LONGEST_OTHERWISE_MILLIS = 60_000;

function pauseAfter(error: unknown, last: number | undefined): number | undefined {
  if (hasCode(error, ...LASTING)) return undefined;
  const longest = hasCode(error, 'unavailable', 'overloaded')
    ? LONGEST_IN_OUTAGE_MILLIS
    : LONGEST_OTHERWISE_MILLIS;
  return last === undefined ? FIRST_RETRY_MILLIS : Math.min(last * 2, longest);
}

/** Jobs with one key give one answer, so a round runs only one of them. */
export interface Job<T> {
  key: string;
  run(signal: AbortSignal): Promise<Tracked<T>>;
  /** Fetches what its own subscriber needs beside the answer, which may be another's. */
  complete?(value: T): Promise<void>;
}

/** Gets a job's answer for one who waits until the signal is aborted. */
export type Find<T> = (job: Job<T>, signal: AbortSignal) => Promise<Tracked<T>>;

export interface Subscriber<T> {
  /** The subscribers of one client take one turn between them. */
  client?: string;
  /** Asked before every run, so that a change of access applies to the next answer. `forScores` says that only those have moved. */
  job(forScores: boolean): Promise<Job<T>>;
  answer(value: T): void;
  fail(error: unknown): void;
}

/** One subscriber's query: its last answer, and the changes that have come since. */
export class OpenQuery<T> {
  /** Whether it is being judged or run. */
  busy = false;
  /** How long to wait before it runs again by itself, if its last run fell short for a cause that may pass. */
  retryMillis: number | undefined;
  /** Whether a change has moved the scores of its last answer. */
  scoresMoved = false;
  private readonly subscriber: Subscriber<T>;
  /** Absent before the first answer, after a failure, and when access has changed. */
  private last: { key: string; tracked: Tracked<T> } | undefined;
  private unjudged: Change[] = [];
  /** When a provisional answer is due to be tried again, by `performance.now()`. */
  private retryAt = Infinity;
  /** Counts changes of access. An answer to a run from before the latest is dropped. */
  private invalidations = 0;
  private readonly stopping = new AbortController();

  constructor(subscriber: Subscriber<T>) {
    this.subscriber = subscriber;
  }

  get client(): string | undefined {
    return this.subscriber.client;
  }

  hear(changes: Change[]): void {
    this.unjudged.push(...changes);
  }

  invalidate(): void {
    this.invalidations++;
    this.last = undefined;
  }

  stop(): void {
    this.stopping.abort();
  }

  /** Its answer, if that is for this key and no change is known to concern it. */
  currentAnswer(key: string): Tracked<T> | undefined {
    const isCurrent = !this.busy && this.unjudged.length === 0 && !this.scoresMoved;
    return isCurrent && this.last?.key === key ? this.last.tracked : undefined;
  }

  /** Whether the changes that it has heard of can alter its results. */
  async isOutdated(): Promise<boolean> {
    const changes = this.unjudged;
    this.unjudged = [];
    for (const change of changes) {
      const impact = await this.last?.tracked.impactOf(change).catch(() => 'results');
      if (impact === 'results') return true;
      this.scoresMoved ||= impact === 'scores';
    }
    return !this.last || performance.now() >= this.retryAt;
  }

  async run(find: Find<T>, forScores: boolean): Promise<void> {
    const { subscriber, invalidations } = this;
    const { signal } = this.stopping;
    const isWanted = (): boolean => !signal.aborted && invalidations === this.invalidations;
    try {
      if (signal.aborted) return;
      const job = await subscriber.job(forScores);
      this.scoresMoved = false;
      const tracked = await find(job, signal);
      if (isWanted()) await job.complete?.(tracked.value);
      if (!isWanted()) return;
      this.last = { key: job.key, tracked };
      this.retryMillis = tracked.isProvisional
        ? pauseAfter(undefined, this.retryMillis)
        : undefined;
      this.retryAt = performance.now() + (this.retryMillis ?? Infinity);
      subscriber.answer(tracked.value);
    } catch (error) {
      if (signal.aborted) return;
      this.last = undefined;
      this.retryMillis = pauseAfter(error, this.retryMillis);
      if (isWanted()) subscriber.fail(error);
    }
  }
}
