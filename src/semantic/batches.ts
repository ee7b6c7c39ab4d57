import { inGroups } from '../async/in-groups';
import type { Backlog, PendingText } from '../index/vectors/backlog';
import { BackOff } from './back-off';

const LEAP = 4;
const LONGEST_LEAP = 1024;

/**
 * Decides what `embed` is given next, and when. A failure may be an outage, a batch that is too large
 * or one text that the model refuses. So a batch that fails is halved. A text that fails alone is set
 * aside, and brings a pause that grows until any other text succeeds.
 */
export class Batches {
  private readonly largest: number;
  private size: number;
  private readonly backOff: BackOff;
  /** The ids of the texts that have failed alone. The one that was tried longest ago is first. */
  private readonly setAside = new Set<string>();
  private readonly retryBackOff: BackOff;

  constructor(batchSize: number, backOffMillis: number) {
    this.largest = batchSize;
    this.size = batchSize;
    this.backOff = new BackOff(backOffMillis);
    this.retryBackOff = new BackOff(backOffMillis);
  }

  get hasFailures(): boolean {
    return this.setAside.size > 0;
  }

  /** The batches that are due. The texts that were set aside come when there are no others. */
  async *of(backlog: Backlog): AsyncGenerator<PendingText[]> {
    if (this.backOff.millis > 0) return;
    const { setAside } = this;
    const others = backlog.texts((id) => !setAside.has(id));
    if (this.backOff.failures > 1) {
      // Refused texts often stand together. One from further on tells that from an outage.
      const distance = Math.min(LEAP ** this.backOff.failures, LONGEST_LEAP);
      for await (const group of inGroups(others, () => distance)) return yield group.slice(-1);
    }
    yield* inGroups(others, () => this.size);
    if (setAside.size === 0 || this.retryBackOff.millis > 0) return;

    const pending = new Map<string, PendingText>();
    for await (const text of backlog.texts((id) => setAside.has(id))) pending.set(text.id, text);
    for (const id of [...setAside]) {
      if (pending.has(id)) yield [pending.get(id)!];
      else setAside.delete(id);
    }
  }

  succeeded([{ id }]: PendingText[]): void {
    const wasRetry = this.setAside.delete(id);
    if (wasRetry) this.retryBackOff.reset();
    this.backOff.reset();
    this.size = Math.min(this.size * 2, this.largest);
  }

  failed(batch: PendingText[]): void {
    if (batch.length > 1) {
      this.size = Math.ceil(batch.length / 2);
      return;
    }
    const [{ id }] = batch;
    const wasRetry = this.setAside.delete(id);
    (wasRetry ? this.retryBackOff : this.backOff).fail();
    this.setAside.add(id);
  }

  /** Ends the pauses, for a caller who waits. */
  hurry(): void {
    this.backOff.reset();
    this.retryBackOff.reset();
  }
}
