import { sleep } from '../model/pacer';

/** Jobs with one key give one answer, so a round runs only one of them. */
export interface Job<T> {
  key: string;
  run(): Promise<T>;
}

export interface Subscriber<T> {
  /** Asked before every run, so that a change of access applies to the next answer. */
  job(): Promise<Job<T>>;
  answer(value: T): void;
  fail(error: unknown): void;
}

export interface Pacing {
  /** The least pause between two rounds. */
  pauseMillis: number;
  /** A round is followed by a pause of this many times its own length. */
  restFactor: number;
}

/** Searches stay within a second of a write, and take at most half of the time. */
export const SEARCH_PACING: Pacing = { pauseMillis: 100, restFactor: 1 };

/** Counting every word is costly, and a first guess need not be fresh. */
export const TERMS_PACING: Pacing = { pauseMillis: 1000, restFactor: 10 };

interface Entry<T> {
  subscriber: Subscriber<T>;
  /** Runs are numbered as they start. One that started before this number is out of date. */
  least: number;
  running: boolean;
  /** Whether a round passed it over because it was running. */
  behind: boolean;
}

const AT_ONCE = 8;
/** A round goes on without a subscriber that takes longer. */
export const PATIENCE_MILLIS = 250;

/** Keeps answers up to date. However many writes come, each round runs each distinct job once. */
export class LiveQueries<T> {
  private readonly onChange: (listener: () => void) => () => void;
  private readonly pacing: Pacing;
  private readonly entries = new Set<Entry<T>>();
  private unlisten: (() => void) | undefined;
  private runs = 0;
  private stale = false;
  private cycling = false;

  constructor(onChange: (listener: () => void) => () => void, pacing: Pacing) {
    this.onChange = onChange;
    this.pacing = pacing;
  }

  get size(): number {
    return this.entries.size;
  }

  /** Answers now, and again after changes. `first` resolves after the first answer or failure. */
  subscribe(subscriber: Subscriber<T>): { first: Promise<void>; stop(): void } {
    const entry = { subscriber, least: 0, running: false, behind: false };
    this.entries.add(entry);
    this.unlisten ??= this.onChange(() => this.schedule());
    const stop = (): void => {
      this.entries.delete(entry);
      if (this.entries.size > 0) return;
      this.unlisten?.();
      this.unlisten = undefined;
    };
    return { first: this.serve(entry, ++this.runs, new Map()), stop };
  }

  /** For a change of access: answers that are on their way are dropped, and all are asked again. */
  invalidate(): void {
    for (const entry of this.entries) entry.least = this.runs + 1;
    if (this.entries.size > 0) void this.round();
  }

  private schedule(): void {
    this.stale = true;
    if (!this.cycling) void this.cycle();
  }

  private async cycle(): Promise<void> {
    this.cycling = true;
    while (this.stale && this.entries.size > 0) {
      this.stale = false;
      const started = performance.now();
      await this.round();
      await sleep(
        Math.max(this.pacing.pauseMillis, (performance.now() - started) * this.pacing.restFactor),
      );
    }
    this.cycling = false;
  }

  private async round(): Promise<void> {
    const run = ++this.runs;
    const answers = new Map<string, Promise<T>>();
    const waiting = [...this.entries].reverse();
    const work = async (): Promise<void> => {
      for (let entry; (entry = waiting.pop());) {
        if (entry.running) entry.behind = true;
        else if (this.entries.has(entry))
          await noLongerThan(this.serve(entry, run, answers), PATIENCE_MILLIS);
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  }

  private async serve(
    entry: Entry<T>,
    run: number,
    answers: Map<string, Promise<T>>,
  ): Promise<void> {
    const { subscriber } = entry;
    const wanted = (): boolean => this.entries.has(entry) && run >= entry.least;
    entry.running = true;
    try {
      const job = await subscriber.job();
      if (!answers.has(job.key)) answers.set(job.key, job.run());
      const value = await answers.get(job.key)!;
      if (wanted()) subscriber.answer(value);
    } catch (error) {
      if (wanted()) subscriber.fail(error);
    }
    entry.running = false;
    if (entry.behind) this.schedule();
    entry.behind = false;
  }
}

/** Resolves when the task ends or the time is up. */
export function noLongerThan(task: Promise<void>, millis: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, millis);
    void task.finally(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
