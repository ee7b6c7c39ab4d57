import type { SearchIndex } from '../index/search-index';
import { show } from '../model/errors';
import { bsonTypeOf } from '../model/values/encode';
import type { AttachmentStatus, Warning, WarningCode } from '../types';
import type { AttachmentNote } from './leadership/note';

type Encoded = Pick<AttachmentNote, 'failures' | 'unnamed' | 'warnings'>;

const MOST_FAILURES_NAMED = 100;
const MOST_WARNINGS = 25;
const LONGEST_NAME = 200;
const LONGEST_REASON = 1000;
const LONGEST_RETRY_MILLIS = 600_000;

/** Ids that cannot be bases still need a name in `status()`. */
export function nameOfId(id: unknown): string {
  const isLong = bsonTypeOf(id) === 'Long';
  const json = (): string => String(JSON.stringify(id)).replace(/^"|"$/g, '');
  return (typeof id === 'string' || isLong ? String(id) : json()).slice(0, LONGEST_NAME);
}

/** What a leader has found wrong with a collection. It goes into the note, so every server shows it. */
export class Findings {
  private readonly index: SearchIndex;
  private readonly type: string;
  /** The reason for each document that cannot be indexed, by the name of its id. */
  private readonly reasons: Map<string, string>;
  private readonly bySubject: Map<string, Warning>;
  /**
   * The ids of the documents whose transform failed. They may succeed later with no change of their
   * own.
   */
  private readonly retries = new Map<string, unknown>();
  /** How many failures found no place among the named ones since the last comparison began. */
  private unnamed: number;
  private retry = { pause: 0, at: 0 };

  constructor(index: SearchIndex, type: string, known?: Encoded) {
    this.index = index;
    this.type = type;
    this.reasons = new Map(JSON.parse(known?.failures ?? '[]'));
    this.unnamed = known?.unnamed ?? 0;
    this.bySubject = new Map(JSON.parse(known?.warnings ?? '[]'));
  }

  get hasRetries(): boolean {
    return this.retries.size > 0;
  }

  /**
   * Whether all the named failures are mended while unnamed ones may remain. Only a comparison
   * finds those.
   */
  get hasLostTrack(): boolean {
    return this.unnamed > 0 && this.reasons.size === 0;
  }

  /** For the start of a comparison, which meets every failure again. */
  forgetUnnamed(): void {
    this.unnamed = 0;
  }

  fail(id: unknown, reason: string, mayRecover: boolean): void {
    const name = nameOfId(id);
    if (this.reasons.size < MOST_FAILURES_NAMED)
      this.reasons.set(name, reason.slice(0, LONGEST_REASON));
    else this.unnamed++;
    if (mayRecover) this.retries.set(name, id);
    this.index.warnings.logOnly(this.type, this.unindexed()!);
  }

  /** Forgets the failures of documents that are about to be read again, or are gone. */
  forget(names: Iterable<string>): void {
    for (const name of names) {
      this.reasons.delete(name);
      this.retries.delete(name);
    }
  }

  /** The ids to try again now. The pauses between tries double. */
  takeRetries(): unknown[] {
    const now = performance.now();
    const { leaseMillis } = this.index.tuning;
    // While nothing has failed, the first retry is kept one pause away.
    if (!this.hasRetries) this.retry = { pause: leaseMillis, at: now + leaseMillis };
    if (now < this.retry.at) return [];
    const pause = Math.min(Math.max(this.retry.pause * 2, leaseMillis), LONGEST_RETRY_MILLIS);
    this.retry = { pause, at: now + pause };
    return [...this.retries.values()];
  }

  warn(code: WarningCode, subject: string, message: string): void {
    if (this.bySubject.size < MOST_WARNINGS) this.bySubject.set(subject, { code, message });
    this.index.warnings.logOnly(`${this.type} ${subject}`, { code, message });
  }

  failures(): AttachmentStatus['failures'] {
    return Array.from(this.reasons, ([id, error]) => ({ id, error }));
  }

  warnings(): Warning[] {
    const unindexed = this.unindexed();
    const others = [...this.bySubject.values()];
    return unindexed ? [unindexed, ...others] : others;
  }

  encode(): Encoded {
    return {
      failures: JSON.stringify([...this.reasons]),
      unnamed: this.unnamed,
      warnings: JSON.stringify([...this.bySubject]),
    };
  }

  private unindexed(): Warning | undefined {
    const [first] = this.reasons;
    if (!first) return undefined;
    const [id, reason] = first;
    const message =
      `The document ${show(id)} of ${show(this.type)} cannot be indexed: ${reason} ` +
      "Mend it, or leave it out with the attachment's selector or transform. " +
      "The attachment's failures in status() name any others.";
    return { code: 'unindexed-documents', message };
  }
}
