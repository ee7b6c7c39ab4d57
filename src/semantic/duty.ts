import type { SearchIndex } from '../index/search-index';
import { Heartbeat } from '../sync/leadership/heartbeat';
import { Lease } from '../sync/leadership/lease';
import { type AttachmentNote, noteOf } from '../sync/leadership/note';

/** The id of the lease's note. The other notes are named after types, and no type is empty. */
const NOTE_ID = '';

/** Says who has the duty, without taking part. */
export async function dutyNoteOf({ store }: SearchIndex): Promise<AttachmentNote> {
  return noteOf((await store.readNotes([NOTE_ID])).get(NOTE_ID) ?? {});
}

/** The right to embed, which one server has at a time. It costs no command while nobody needs it. */
export class Duty {
  private readonly heartbeat: Heartbeat;
  private readonly lease: Lease;
  private stopRenewing: (() => void) | undefined;

  constructor(index: SearchIndex) {
    this.heartbeat = new Heartbeat(index);
    this.lease = new Lease({ index, heartbeat: this.heartbeat }, NOTE_ID);
  }

  get isHeld(): boolean {
    return this.lease.isHeld;
  }

  /** Resolves to whether this server has it now. */
  async take(): Promise<boolean> {
    if (this.isHeld) return true;
    await this.lease.read();
    if (!(await this.lease.take())) return false;
    this.stopRenewing ??= this.heartbeat.join(this.lease);
    return true;
  }

  async release(): Promise<void> {
    this.stopRenewing?.();
    this.stopRenewing = undefined;
    if (this.isHeld) await this.lease.release();
  }
}
