import type { Repeating } from '../../async/routine';
import { succeedsWithin } from '../../async/timeout';
import { randomId } from '../../index/commit/state';
import type { SearchIndex } from '../../index/search-index';
import type { Note } from '../../store/store';

/** What the heartbeat needs of a lease. */
export interface Member {
  readonly type: string;
  readonly isHeld: boolean;
  /** `askedAt` is when the read of the note began, by `performance.now()`. */
  hear(note: Note, askedAt: number): void;
}

const BEATS_PER_LEASE = 5;

const STALLED =
  'Following has stopped, because MongoDB confirms no write on a majority of its members. ' +
  'It goes on when enough of them are back.';

/**
 * Does the regular errands of all of an engine's attachments together: it reads their notes and renews
 * their leases. So an idle server sends the same few commands, however many collections it follows.
 */
export class Heartbeat {
  /** Names this server as the owner of leases. */
  readonly serverId = randomId();
  private readonly index: SearchIndex;
  private readonly members = new Set<Member>();
  private readonly underWay = new Set<string>();
  private beating: Repeating | undefined;
  private beats = 0;
  private stalled: string | null = null;

  constructor(index: SearchIndex) {
    this.index = index;
  }

  /** The pause between two beats. It is longer where many engines share a client. */
  get millis(): number {
    return this.beating?.millis ?? this.index.tuning.leaseMillis / BEATS_PER_LEASE;
  }

  /** How long the other servers are to wait for this one's next renewal. */
  get leaseMillis(): number {
    return Math.round(this.millis * BEATS_PER_LEASE);
  }

  /** Returns the way to leave. */
  join(member: Member): () => void {
    this.members.add(member);
    const { heartbeat } = this.index.store.routines;
    this.beating ??= heartbeat.repeat(this.millis, () => this.beat(), { keepsAlive: true });
    return () => {
      this.members.delete(member);
      if (this.members.size > 0) return;
      this.beating?.stop();
      this.beating = undefined;
    };
  }

  private beat(): void {
    const { manifest, store } = this.index;
    this.beats++;
    this.start('read', () => this.readNotes());
    const held = [...this.members].filter(({ isHeld }) => isHeld).map(({ type }) => type);
    if (held.length === 0) return;
    const renewal = { beat: randomId(), stalled: this.stalled, leaseMillis: this.leaseMillis };
    this.start('renew', () => store.updateNotes(held, { owner: this.serverId }, renewal));
    // A leader must notice a `reset()` on another server.
    if (performance.now() - manifest.heardAt > this.millis / 2)
      this.start('refresh', () => manifest.refresh());
    if (this.beats % BEATS_PER_LEASE === 0) this.start('majority', () => this.checkMajority());
  }

  /** Starts an errand, unless the last of its kind is still under way. */
  private start(name: string, errand: () => Promise<unknown>): void {
    if (this.underWay.has(name)) return;
    this.underWay.add(name);
    // The next beat tries again. If MongoDB stays away, the attachments' own calls fail and say so.
    void errand()
      .catch(() => undefined)
      .finally(() => this.underWay.delete(name));
  }

  private async readNotes(): Promise<void> {
    const members = [...this.members];
    const askedAt = performance.now();
    const notes = await this.index.store.readNotes(members.map(({ type }) => type));
    for (const member of members) member.hear(notes.get(member.type) ?? {}, askedAt);
  }

  /**
   * A change stream is silent while MongoDB confirms no write, so only asking shows that following
   * has stalled.
   */
  private async checkMajority(): Promise<void> {
    const { manifest, store, tuning } = this.index;
    const confirmed = store.makeDurable(manifest.state.stamp);
    if (!(await succeedsWithin(confirmed, tuning.leaseMillis))) this.stalled = STALLED;
    await confirmed;
    this.stalled = null;
  }
}
