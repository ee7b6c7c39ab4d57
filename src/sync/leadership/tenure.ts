import isEqual from 'lodash/isEqual';
import { Mutex } from '../../async/mutex';
import { untilAborted } from '../../async/timeout';
import type { Author } from '../../index/commit/history';
import { type AttachmentState, randomId, type State } from '../../index/commit/state';
import { lacking } from '../../index/pending';
import type { SearchIndex } from '../../index/search-index';
import type { Driver } from '../../model/values/driver';
import type { AttachConfig } from '../config';
import { idsOf, keyOfId, storableBase } from '../documents/ids';
import { Findings } from '../findings';
import { identityOf } from '../source-identity';
import { anchoredBookmark, type Bookmark, encodeBookmark, type Ground, type Place } from './anchor';
import { type Claim, claimOf } from './claim';
import type { Lease } from './lease';
import type { AttachmentNote } from './note';

/**
 * The tenure is over: the attachment was stopped, another server took over, or the index was reset or
 * restored.
 */
export class TenureEnded extends Error {}

/** A warning about an event of a tenure's start is listed for so long. */
const EVENT_MILLIS = 3_600_000;
/** With more documents to try again, the note names none, and the next leader compares everything. */
const MOST_FAILED = 1000;

export interface TenureParts {
  index: SearchIndex;
  driver: Driver;
  config: AttachConfig;
  lease: Lease;
  signal: AbortSignal;
}

interface Claimed {
  claim: Claim;
  generation: string;
}

function withAttachment(state: State, attachment: AttachmentState): State {
  const others = state.attachments.filter(({ type }) => type !== attachment.type);
  return { ...state, revision: randomId(), attachments: [...others, attachment] };
}

function identify({ index, config, signal }: TenureParts): Promise<string | undefined> {
  return untilAborted(identityOf(config.collection, index.tuning.leaseMillis), signal);
}

/** One server's time as the leader of a collection: its right to write, and its progress. */
export class Tenure {
  /** What the next save writes to the note. */
  readonly progress: Partial<AttachmentNote>;
  /** Set while a comparison is under way that the next leader would have to finish. */
  place: Place | undefined;
  readonly findings: Findings;
  /** Aborted when the attachment is stopped. */
  readonly signal: AbortSignal;
  /** By `performance.now()`. */
  savedAt = 0;
  private readonly parts: TenureParts;
  private readonly author: Author;
  private readonly ground: Ground;
  private readonly generation: string;
  private readonly beganAt = performance.now();
  private readonly saves = new Mutex();
  private claim: Claim;
  private saved: Partial<AttachmentNote> | undefined;

  private constructor(
    parts: TenureParts,
    note: AttachmentNote,
    { claim, generation }: Claimed,
    source: string | undefined,
  ) {
    const { index, driver, config, signal } = parts;
    this.parts = parts;
    this.author = index.manifest.author;
    this.signal = signal;
    this.claim = claim;
    this.generation = generation;
    this.ground = { run: claim.run, source };
    const basis = `${config.fingerprint} ${generation}`;
    const hasSameBasis = note.basis === basis;
    const saved = hasSameBasis ? anchoredBookmark(note, index.manifest, this.ground) : undefined;
    // What some records lack is filled in only by a comparison.
    const bookmark = claim.had && !saved?.place ? undefined : saved;
    this.place = bookmark?.place;
    this.progress = {
      basis,
      token: bookmark?.token ?? null,
      served: note.served,
      source: note.source,
    };
    this.findings = new Findings(index, config.type, hasSameBasis ? note : undefined);
    this.findings.forgetEvents();
    for (const id of idsOf(bookmark?.failed ?? [], driver))
      this.findings.retries.add(keyOfId(id), id);
  }

  /** From this commit on, the manifest refuses the writes of every earlier leader. */
  static async begin(parts: TenureParts, note: AttachmentNote): Promise<Tenure> {
    const { index, config, lease } = parts;
    const source = await identify(parts);
    let claimed: Claimed | undefined;
    await index.manifest.commit(async (state) => {
      if (!lease.isHeld) throw new TenureEnded();
      claimed = { claim: await claimOf(index, state, config, note), generation: state.generation };
      return withAttachment(state, claimed.claim);
    });
    return new Tenure(parts, note, claimed!, source);
  }

  /** What records are stamped with, for as long as some lack an attribute. */
  get stamp(): string | undefined {
    const { had, run } = this.claim;
    return had && lacking(this.parts.config.attributes, had.attributes).length > 0
      ? run
      : undefined;
  }

  /** For the end of a comparison, after which every record has all fields and attributes. */
  async declareFilled(): Promise<void> {
    const { had, ...filled } = this.claim;
    if (!had) return;
    await this.parts.index.manifest.commit((state) => {
      this.guard(state);
      return withAttachment(state, filled);
    });
    this.claim = filled;
  }

  /** Throws if the tenure is over, as of this state. */
  guard({ attachments, generation }: State = this.parts.index.manifest.state): void {
    const { index, lease } = this.parts;
    const owns = attachments.some(({ owner }) => owner === this.claim.owner);
    const hasOwnCommits =
      index.manifest.author === this.author && index.manifest.has(this.author.mark);
    const isIntact = hasOwnCommits && generation === this.generation;
    if (!owns || !isIntact || !lease.isHeld || this.signal.aborted) throw new TenureEnded();
  }

  /** For when documents have come, since the collection may not have existed at the start. */
  async identifySource(): Promise<void> {
    this.ground.source ??= await identify(this.parts);
  }

  save(durable = false): Promise<void> {
    return this.saves.run(async () => {
      const { progress, findings } = this;
      this.savedAt = performance.now();
      if (this.savedAt - this.beganAt >= EVENT_MILLIS) findings.forgetEvents();
      const bookmark = encodeBookmark(this.bookmark(), this.author.mark, this.ground);
      const fields = { ...progress, ...findings.encode(), ...bookmark };
      if (!durable && isEqual(fields, this.saved)) return;
      await this.parts.lease.save(fields, durable);
      this.saved = fields;
    });
  }

  private bookmark(): Bookmark {
    const ids = this.findings.retries.ids();
    if (ids.length > MOST_FAILED) return { token: null };
    const failed = ids
      .map((id) => storableBase(id, this.parts.index.limits))
      .filter((base) => base !== undefined);
    const token = this.progress.token ?? null;
    return { token, place: this.place, ...(failed.length > 0 && { failed }) };
  }
}
