import isEqual from 'lodash/isEqual';
import { Mutex } from '../../async/mutex';
import { randomId, type State } from '../../index/commit/state';
import type { SearchIndex } from '../../index/search-index';
import type { AttachConfig } from '../config';
import { Findings } from '../findings';
import type { Lease } from './lease';
import type { AttachmentNote } from './note';

/** The tenure is over: the attachment was stopped, another server took over, or the index was reset. */
export class TenureEnded extends Error {}

export interface TenureParts {
  index: SearchIndex;
  config: AttachConfig;
  lease: Lease;
  signal: AbortSignal;
}

/** One server's time as the leader of a collection: its right to write, and its progress. */
export class Tenure {
  /** What the next save writes to the note. */
  readonly progress: Partial<AttachmentNote>;
  readonly findings: Findings;
  /** Aborted when the attachment is stopped. */
  readonly signal: AbortSignal;
  /** By `performance.now()`. */
  savedAt = 0;
  private readonly index: SearchIndex;
  private readonly lease: Lease;
  private readonly owner: string;
  private readonly generation: string;
  private readonly saves = new Mutex();
  private saved: Partial<AttachmentNote> | undefined;

  private constructor(
    { index, config, lease, signal }: TenureParts,
    note: AttachmentNote,
    claim: { owner: string; generation: string },
  ) {
    this.index = index;
    this.lease = lease;
    this.signal = signal;
    this.owner = claim.owner;
    this.generation = claim.generation;
    const basis = `${config.fingerprint} ${claim.generation}`;
    const canResume = note.basis === basis;
    const { served, source } = note;
    this.progress = { basis, token: canResume ? note.token : null, served, source };
    this.findings = new Findings(index, config.type, canResume ? note : undefined);
  }

  /** From this commit on, the manifest refuses the writes of every earlier leader. */
  static async begin(parts: TenureParts, note: AttachmentNote): Promise<Tenure> {
    const { type, weights, attributes } = parts.config;
    const owner = randomId();
    let generation = '';
    await parts.index.manifest.commit((state) => {
      generation = state.generation;
      const others = state.attachments.filter((attachment) => attachment.type !== type);
      const attachments = [...others, { type, owner, weights, attributes }];
      return { ...state, revision: randomId(), attachments };
    });
    return new Tenure(parts, note, { owner, generation });
  }

  /** Throws if the tenure is over, as of this state. */
  guard({ attachments, generation }: State = this.index.manifest.state): void {
    const owns = attachments.some(({ owner }) => owner === this.owner);
    if (!owns || generation !== this.generation || !this.lease.isHeld || this.signal.aborted)
      throw new TenureEnded();
  }

  save(durable = false): Promise<void> {
    return this.saves.run(async () => {
      const { progress, findings } = this;
      this.savedAt = performance.now();
      // The documents to try again are known only here, so the next leader must compare everything.
      const token = findings.retries.size > 0 ? null : progress.token;
      const fields = { ...progress, ...findings.encode(), token };
      if (!durable && isEqual(fields, this.saved)) return;
      await this.lease.save(fields, durable);
      this.saved = fields;
    });
  }
}
