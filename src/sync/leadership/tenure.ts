import isEqual from 'lodash/isEqual';
import { Mutex } from '../../async/mutex';
import { untilAborted } from '../../async/timeout';
import type { Author } from '../../index/commit/history';
import { randomId, type State } from '../../index/commit/state';
import type { SearchIndex } from '../../index/search-index';
import type { AttachConfig } from '../config';
import { Findings } from '../findings';
import { identityOf } from '../source-identity';
import { anchoredToken, encodeAnchor } from './anchor';
import type { Lease } from './lease';
import type { AttachmentNote } from './note';

/**
 * The tenure is over: the attachment was stopped, another server took over, or the index was reset or
 * restored.
 */
export class TenureEnded extends Error {}

export interface TenureParts {
  index: SearchIndex;
  config: AttachConfig;
  lease: Lease;
  signal: AbortSignal;
}

function identify({ index, config, signal }: TenureParts): Promise<string | undefined> {
  return untilAborted(identityOf(config.collection, index.tuning.leaseMillis), signal);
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
  private readonly parts: TenureParts;
  private readonly author: Author;
  private readonly owner: string;
  private readonly generation: string;
  private readonly saves = new Mutex();
  private identity: string | undefined;
  private saved: Partial<AttachmentNote> | undefined;

  private constructor(
    parts: TenureParts,
    note: AttachmentNote,
    claim: { owner: string; generation: string; identity: string | undefined },
  ) {
    const { index, config, signal } = parts;
    this.parts = parts;
    this.author = index.manifest.author;
    this.identity = claim.identity;
    this.signal = signal;
    this.owner = claim.owner;
    this.generation = claim.generation;
    const basis = `${config.fingerprint} ${claim.generation}`;
    const hasSameBasis = note.basis === basis;
    const token = hasSameBasis ? anchoredToken(note, index.manifest, this.identity) : null;
    const { served, source } = note;
    this.progress = { basis, token, served, source };
    this.findings = new Findings(index, config.type, hasSameBasis ? note : undefined);
  }

  /** From this commit on, the manifest refuses the writes of every earlier leader. */
  static async begin(parts: TenureParts, note: AttachmentNote): Promise<Tenure> {
    const { type, weights, attributes } = parts.config;
    const identity = await identify(parts);
    const owner = randomId();
    let generation = '';
    await parts.index.manifest.commit((state) => {
      generation = state.generation;
      const others = state.attachments.filter((attachment) => attachment.type !== type);
      const attachments = [...others, { type, owner, weights, attributes }];
      return { ...state, revision: randomId(), attachments };
    });
    return new Tenure(parts, note, { owner, generation, identity });
  }

  /** Throws if the tenure is over, as of this state. */
  guard({ attachments, generation }: State = this.parts.index.manifest.state): void {
    const { index, lease } = this.parts;
    const owns = attachments.some(({ owner }) => owner === this.owner);
    const hasOwnCommits =
      index.manifest.author === this.author && index.manifest.has(this.author.mark);
    const isIntact = hasOwnCommits && generation === this.generation;
    if (!owns || !isIntact || !lease.isHeld || this.signal.aborted) throw new TenureEnded();
  }

  /** For when documents have come, since the collection may not have existed at the start. */
  async identifySource(): Promise<void> {
    this.identity ??= await identify(this.parts);
  }

  save(durable = false): Promise<void> {
    return this.saves.run(async () => {
      const { progress, findings } = this;
      this.savedAt = performance.now();
      // The documents to try again are known only here, so the next leader must compare everything.
      const token = findings.retries.size > 0 ? null : progress.token;
      const anchor = encodeAnchor(token, this.author.mark, this.identity);
      const fields = { ...progress, ...findings.encode(), token, anchor };
      if (!durable && isEqual(fields, this.saved)) return;
      await this.parts.lease.save(fields, durable);
      this.saved = fields;
    });
  }
}
