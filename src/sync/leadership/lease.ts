import { Bell } from '../../async/bell';
import { Mutex } from '../../async/mutex';
import { SharedCall } from '../../async/shared-call';
import { succeedsWithin } from '../../async/timeout';
import { randomId } from '../../index/commit/state';
import type { Note, Store } from '../../store/store';
import type { SyncContext } from '../context';
import type { Heartbeat, Member } from './heartbeat';
import { type AttachmentNote, FRESH_NOTE, noteOf } from './note';
import type { Standing } from './seniority';

/** Older options wait for so many leases without a renewal, in which a newer server can step in. */
const LEASES_BEFORE_ROLLBACK = 2;

/** The options with which a server would lead. */
export interface Bid {
  options: string;
  standingBy(note: AttachmentNote): Promise<Standing>;
}

/**
 * Decides which server follows a collection. A lease is lost when another server has seen no renewal
 * for `leaseMillis` on its own clock, so clocks need not agree. The lease only saves work: what keeps
 * a stalled leader from writing is the owner named in the manifest.
 */
export class Lease implements Member {
  readonly type: string;
  readonly serverId: string;
  /** Rung whenever the note has been read, which is at least once a heartbeat. */
  readonly heard = new Bell();
  isHeld = false;
  private readonly store: Store;
  private readonly heartbeat: Heartbeat;
  private readonly millis: number;
  private readonly reads = new SharedCall(() => this.readOrCreate());
  private readonly requests = new SharedCall(() => this.raiseRequested());
  private readonly amendments = new Mutex();
  /** `undefined` after this server has changed the owner, until the next read. */
  private note: AttachmentNote | undefined;
  /** When the newest read of the note began. A read that began before this tells nothing new. */
  private knownAt = 0;
  /** The last renewal that this server has seen, and when it first saw it. */
  private lastBeat = { beat: '', at: 0 };

  constructor({ index, heartbeat }: Pick<SyncContext, 'index' | 'heartbeat'>, type: string) {
    this.type = type;
    this.serverId = heartbeat.serverId;
    this.store = index.store;
    this.heartbeat = heartbeat;
    this.millis = index.tuning.leaseMillis;
  }

  /** The number of the latest `settled()` that this server has heard of. */
  get requested(): number {
    return this.note?.requested ?? 0;
  }

  hear(stored: Note, askedAt: number): void {
    if (askedAt < this.knownAt) return;
    const note = noteOf(stored);
    this.knownAt = askedAt;
    // The heartbeat gives an empty object for a note that does not exist, and `take` must then create it.
    this.note = 'beat' in stored ? note : undefined;
    if (note.beat !== this.lastBeat.beat)
      this.lastBeat = { beat: note.beat, at: performance.now() };
    if (note.owner !== this.serverId) this.isHeld = false;
    this.heard.ring();
  }

  read(): Promise<AttachmentNote> {
    return this.reads.run();
  }

  /** The note as the heartbeat last read it. */
  async latest(): Promise<AttachmentNote> {
    return this.note ?? this.read();
  }

  /**
   * The note, if this server holds the lease now. While another server holds it with the same options,
   * it sends no command.
   */
  async take(bid?: Bid): Promise<AttachmentNote | undefined> {
    const note = this.note ?? (await this.read());
    const { owner, beat } = note;
    const silence = this.knownAt - this.lastBeat.at;
    const standing = (await bid?.standingBy(note)) ?? 'same';
    const patience = this.patienceWith(note, standing);
    if (patience > 0 && silence < patience) return undefined;
    const claim = {
      owner: this.serverId,
      beat: randomId(),
      leaseMillis: this.heartbeat.leaseMillis,
      ...(bid && { options: bid.options, optionsOwner: this.serverId }),
      // What was served with other options is served again.
      ...(standing !== 'same' && { served: 0, refused: 0 }),
    };
    // A holder that is alive renews its lease at any moment.
    const isLive = owner !== null && patience === 0;
    const taken = await this.update(isLive ? { owner } : { owner, beat }, claim);
    this.ownerChanged(taken);
    return taken ? this.read() : undefined;
  }

  /** Records progress, and so renews the lease. */
  async save(progress: Partial<AttachmentNote>, durable = false): Promise<void> {
    const fields = { ...(progress as Note), beat: randomId() };
    if (!(await this.update({ owner: this.serverId }, fields, durable))) this.isHeld = false;
  }

  /** Lets another server take over at once. If MongoDB does not answer, the lease lapses instead. */
  async release(progress: Partial<AttachmentNote> = {}): Promise<void> {
    this.isHeld = false;
    const releasing = this.save({ ...progress, owner: null, stalled: null });
    await succeedsWithin(releasing, this.millis);
    this.ownerChanged(false);
  }

  /**
   * Asks the leader to catch up, and resolves to the number to wait for. The write is durable, so
   * every earlier write to the replica set is in the change stream by then.
   */
  request(): Promise<number> {
    return this.requests.run();
  }

  /** Changes a field that any server may write, unless `change` gives `undefined`. Says whether it did. */
  amend(
    field: 'refreshes',
    change: (value: string | null) => string | null | undefined,
  ): Promise<boolean> {
    return this.amendments.run(async () => {
      for (;;) {
        const before = (await this.read())[field];
        const after = change(before);
        if (after === undefined) return false;
        if (await this.update({ [field]: before }, { [field]: after })) return true;
      }
    });
  }

  /** For how long the lease must have gone without a renewal before this server takes it. */
  private patienceWith({ owner, leaseMillis }: AttachmentNote, standing: Standing): number {
    const millis = Math.max(this.millis, leaseMillis);
    if (standing === 'newer' || owner === this.serverId) return 0;
    if (standing === 'older') return millis * LEASES_BEFORE_ROLLBACK;
    return owner === null ? 0 : millis;
  }

  private async readOrCreate(): Promise<AttachmentNote> {
    for (;;) {
      const askedAt = performance.now();
      const stored = (await this.store.readNotes([this.type])).get(this.type);
      if (!stored) {
        await this.store.createNote(this.type, FRESH_NOTE);
        continue;
      }
      this.hear(stored, askedAt);
      return noteOf(stored);
    }
  }

  private async raiseRequested(): Promise<number> {
    for (;;) {
      const { requested } = await this.read();
      // Counting on from a restored note would give a number that the leader has served already.
      const next = Math.max(requested + 1, Date.now());
      if (await this.update({ requested }, { requested: next }, true)) return next;
    }
  }

  private ownerChanged(isHeld: boolean): void {
    this.isHeld = isHeld;
    this.note = undefined;
    this.knownAt = performance.now();
  }

  private async update(where: Note, set: Note, durable = false): Promise<boolean> {
    return (await this.store.updateNotes([this.type], where, set, durable)) === 1;
  }
}
