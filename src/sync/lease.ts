import { randomId } from '../index/commit/state';
import type { Note, Store } from '../store/store';

/** An attachment's shared document. Its leader writes all of it but `requested`. */
export interface AttachmentNote extends Note {
  owner: string | null;
  /** Changes with each renewal of the lease. */
  beat: string;
  /** The fingerprint and generation that `token` is good for. */
  basis: string | null;
  token: string | null;
  /** Each `settled()` raises `requested`, and waits for `served` or `refused` to reach it. */
  requested: number;
  served: number;
  refused: number;
  state: 'starting' | 'indexing' | 'following';
  mode: 'change-stream' | 'polling' | null;
  done: number;
  total: number;
  error: string | null;
  /** JSON of `[id, reason]` pairs. */
  failures: string;
}

const FRESH: AttachmentNote = {
  owner: null,
  beat: '',
  basis: null,
  token: null,
  requested: 0,
  served: 0,
  refused: 0,
  state: 'starting',
  mode: null,
  done: 0,
  total: 0,
  error: null,
  failures: '[]',
};

/**
 * Decides which server follows a collection. A lease is lost when another server has seen no renewal
 * for `millis` on its own clock, so clocks need not agree. The lease only saves work: what keeps a
 * stalled leader from writing is the owner named in the manifest.
 */
export class Lease {
  readonly id = randomId();
  private readonly store: Store;
  private readonly type: string;
  private readonly millis: number;
  private seen = { beat: '', at: 0 };

  constructor(store: Store, type: string, millis: number) {
    this.store = store;
    this.type = type;
    this.millis = millis;
  }

  async read(): Promise<AttachmentNote> {
    for (;;) {
      const note = (await this.store.readNotes([this.type])).get(this.type);
      if (note) return note as AttachmentNote;
      await this.store.createNote(this.type, FRESH);
    }
  }

  /** The note, if this server holds the lease now. */
  async take(): Promise<AttachmentNote | undefined> {
    const note = await this.read();
    const { owner, beat } = note;
    if (beat !== this.seen.beat) this.seen = { beat, at: performance.now() };
    if (owner !== null && owner !== this.id && performance.now() - this.seen.at < this.millis)
      return undefined;
    const taken = await this.store.updateNotes(
      [this.type],
      { owner, beat },
      { owner: this.id, beat: randomId() },
    );
    return taken ? note : undefined;
  }

  /** Renews the lease and records progress. False if the lease is lost. */
  async renew(progress: Partial<AttachmentNote>, durable = false): Promise<boolean> {
    return (
      0 <
      (await this.store.updateNotes(
        [this.type],
        { owner: this.id },
        { ...(progress as Note), beat: randomId() },
        durable,
      ))
    );
  }

  /**
   * Asks the leader to catch up, and resolves to the number to wait for. The write is durable, so
   * every earlier write to the replica set is in the change stream by then.
   */
  async request(): Promise<number> {
    for (;;) {
      const { requested } = await this.read();
      if (
        await this.store.updateNotes([this.type], { requested }, { requested: requested + 1 }, true)
      )
        return requested + 1;
    }
  }
}
