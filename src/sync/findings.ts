import type { SearchIndex } from '../index/search-index';
import { show } from '../model/errors';
import type { AttachmentStatus, Warning, WarningCode } from '../types';
import { keyOfId, nameOfId } from './documents/ids';
import type { AttachmentNote } from './leadership/note';
import { Retries } from './retries';
import { Suspicions } from './suspicions';

type Encoded = Pick<AttachmentNote, 'failures' | 'unnamed' | 'warnings'>;

const MOST_FAILURES_NAMED = 100;
const LONGEST_REASON = 1000;

/** A document that cannot be indexed, as the note has it. Format 1 has no key. */
type Failure = [name: string, reason: string, key?: string];

/** What a leader has found wrong with a collection. It goes into the note, so every server shows it. */
export class Findings {
  readonly retries: Retries;
  private readonly index: SearchIndex;
  private readonly type: string;
  /** By the keys of the ids. */
  private readonly named: Map<string, Failure>;
  private readonly suspicions: Suspicions;
  /** How many failures found no place among the named ones since the last comparison began. */
  private unnamed: number;

  constructor(index: SearchIndex, type: string, known?: Encoded) {
    this.retries = new Retries(index.tuning.leaseMillis);
    this.index = index;
    this.type = type;
    const failures: Failure[] = JSON.parse(known?.failures ?? '[]');
    this.named = new Map(failures.map((failure) => [failure[2] ?? failure[0], failure]));
    this.unnamed = known?.unnamed ?? 0;
    this.suspicions = new Suspicions(known?.warnings);
  }

  /** Whether there is any document to forget. */
  get namesDocuments(): boolean {
    return this.named.size > 0 || this.retries.size > 0 || this.suspicions.hasWitnesses;
  }

  /**
   * Whether all the named causes of a finding are mended while unnamed ones may remain. Only a
   * comparison finds those.
   */
  get hasLostTrack(): boolean {
    return (this.unnamed > 0 && this.named.size === 0) || this.suspicions.hasLostTrack;
  }

  /** For the start of a comparison, which meets every cause again. */
  forgetUnnamed(): void {
    this.unnamed = 0;
    this.suspicions.forgetUnnamed();
  }

  /** Ends the warnings about events, which no change of a document can end. */
  forgetEvents(): void {
    this.suspicions.dropEvents();
  }

  fail(id: unknown, reason: string, mayRecover: boolean): void {
    const key = keyOfId(id);
    if (this.named.size < MOST_FAILURES_NAMED)
      this.named.set(key, [nameOfId(id), reason.slice(0, LONGEST_REASON), key]);
    else this.unnamed++;
    if (mayRecover) this.retries.add(key, id);
    this.index.warnings.logOnly(this.type, this.unindexed()!);
  }

  /** Forgets what was found in documents that are about to be read again, or are gone. */
  forget(keys: Iterable<string>): void {
    for (const key of keys) {
      this.named.delete(key);
      this.retries.delete(key);
      this.suspicions.forget(key);
    }
  }

  /** The keys of the ids of the named documents. */
  keys(): Set<string> {
    return new Set([...this.named.keys(), ...this.suspicions.witnesses()]);
  }

  /** `ids` are those of the documents that cause it. Without any, it is about an event. */
  warn(code: WarningCode, subject: string, message: string, ids: unknown[] = []): void {
    this.suspicions.add(subject, { code, message }, ids.map(keyOfId));
    this.index.warnings.logOnly(`${this.type} ${subject}`, { code, message });
  }

  dropWarning(subject: string): void {
    this.suspicions.drop(subject);
  }

  failures(): AttachmentStatus['failures'] {
    return Array.from(this.named.values(), ([id, error]) => ({ id, error }));
  }

  warnings(): Warning[] {
    const unindexed = this.unindexed();
    const others = this.suspicions.warnings();
    return unindexed ? [unindexed, ...others] : others;
  }

  encode(): Encoded {
    return {
      failures: JSON.stringify([...this.named.values()]),
      unnamed: this.unnamed,
      warnings: this.suspicions.encode(),
    };
  }

  private unindexed(): Warning | undefined {
    const [first] = this.named.values();
    if (!first) return undefined;
    const [id, reason] = first;
    const message =
      `The document ${show(id)} of ${show(this.type)} cannot be indexed: ${reason} ` +
      "Mend it, or leave it out with the attachment's selector or transform. " +
      "The attachment's failures in status() name any others.";
    return { code: 'unindexed-documents', message };
  }
}
