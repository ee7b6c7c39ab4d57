const LONGEST_PAUSE_MILLIS = 600_000;

interface Retry {
  id: unknown;
  pause: number;
  /** By `performance.now()`. */
  at: number;
}

/** Gives the keys of the documents whose transform still fails. It writes nothing. */
export type Trial = (ids: unknown[]) => Promise<Set<string>>;

/**
 * The documents whose transform failed, and may succeed later with no change of their own. They are
 * tried beside the stream, since a transform that hangs would hold up all changes at every try.
 */
export class Retries {
  private readonly firstPause: number;
  private readonly byKey = new Map<string, Retry>();
  private recovered: unknown[] = [];
  private isTrying = false;

  constructor(firstPause: number) {
    this.firstPause = firstPause;
  }

  get size(): number {
    return this.byKey.size;
  }

  add(key: string, id: unknown): void {
    this.byKey.set(key, { id, pause: this.firstPause, at: performance.now() + this.firstPause });
  }

  delete(key: string): void {
    this.byKey.delete(key);
  }

  /** Starts a trial of the documents whose time has come, unless one is running. */
  tryDue(trial: Trial): void {
    if (this.isTrying) return;
    const now = performance.now();
    const due = [...this.byKey].filter(([, { at }]) => at <= now);
    if (due.length > 0) void this.run(trial, due);
  }

  /** The ids of the documents that have passed a trial. They stay listed until they are indexed. */
  takeRecovered(): unknown[] {
    const { recovered } = this;
    this.recovered = [];
    return recovered;
  }

  private async run(trial: Trial, due: [key: string, retry: Retry][]): Promise<void> {
    this.isTrying = true;
    // If the documents cannot be read, the stream meets that failure too, and reports it.
    const failing = await trial(due.map(([, { id }]) => id)).catch(() => undefined);
    for (const [key, retry] of due) {
      retry.pause = Math.min(retry.pause * 2, LONGEST_PAUSE_MILLIS);
      retry.at = performance.now() + retry.pause;
      if (failing && !failing.has(key)) this.recovered.push(retry.id);
    }
    this.isTrying = false;
  }
}
