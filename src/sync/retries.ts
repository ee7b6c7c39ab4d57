const LONGEST_PAUSE_MILLIS = 600_000;

interface Retry {
  id: unknown;
  pause: number;
  /** By `performance.now()`. */
  at: number;
}

/** Transforms the documents and writes nothing. It names each that passes as soon as it does. */
export type Trial = (ids: unknown[], onPassed: (id: unknown) => void) => Promise<void>;

/**
 * The documents whose transform failed, and may succeed later with no change of their own. They are
 * tried beside the stream, since a transform that hangs would hold up all changes at every try.
 */
export class Retries {
  private readonly firstPause: number;
  private readonly byKey = new Map<string, Retry>();
  private recovered: unknown[] = [];
  /** Those that are being indexed, and so are not listed. */
  private kept: unknown[] = [];
  private isTrying = false;

  constructor(firstPause: number) {
    this.firstPause = firstPause;
  }

  get size(): number {
    return this.byKey.size;
  }

  /** The documents that the index may lack, although the stream has passed their changes. */
  ids(): unknown[] {
    return [...this.kept, ...Array.from(this.byKey.values(), ({ id }) => id)];
  }

  /** Those of these documents that are listed now stay among {@link ids} until `indexing` succeeds. */
  async keepDuring(keys: string[], indexing: () => Promise<void>): Promise<void> {
    const before = this.kept;
    const listed = keys.filter((key) => this.byKey.has(key));
    this.kept = [...before, ...listed.map((key) => this.byKey.get(key)!.id)];
    await indexing();
    this.kept = before;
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
    const due = [...this.byKey.values()].filter(({ at }) => at <= now);
    if (due.length > 0) void this.run(trial, due);
  }

  /** The ids of the documents that have passed a trial. They stay listed until they are indexed. */
  takeRecovered(): unknown[] {
    const { recovered } = this;
    this.recovered = [];
    return recovered;
  }

  private async run(trial: Trial, due: Retry[]): Promise<void> {
    this.isTrying = true;
    const ids = due.map(({ id }) => id);
    // If the documents cannot be read, the stream meets that failure too, and reports it.
    await trial(ids, (id) => this.recovered.push(id)).catch(() => undefined);
    for (const retry of due) {
      retry.pause = Math.min(retry.pause * 2, LONGEST_PAUSE_MILLIS);
      retry.at = performance.now() + retry.pause;
    }
    this.isTrying = false;
  }
}
