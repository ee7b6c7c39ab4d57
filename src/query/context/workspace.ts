import sumBy from 'lodash/sumBy';
import { Pacer } from '../../async/pacer';
import { Arena } from '../../index/encoding/arena';
import { assertLimit } from '../../model/limits';
import type { Limits } from '../../types';
import { SlotTable } from './slot-table';

/** The part of a workspace that the next search can use again. */
interface Memory {
  arena: Arena;
  slots: SlotTable;
}

/** The memory, the time and the budget of one search. */
export class Workspace {
  readonly arena: Arena;
  /**
   * One table serves the whole search. While segments are read side by side, another task may reset
   * it at any `await`, so a use of it must not span one. Matching takes one segment at a time, and may.
   */
  readonly slots: SlotTable;
  readonly pacer: Pacer;
  readonly limits: Limits;
  /** Only postings of visible records count, so hitting the limit reveals nothing about hidden ones. */
  private readonly read: { postings: number; positions: number };

  /** With a `parent`, it shares that one's time and budget. */
  constructor(
    limits: Limits,
    pacer: Pacer = new Pacer(),
    memory: Memory = { arena: new Arena(), slots: new SlotTable() },
    parent?: Workspace,
  ) {
    this.limits = limits;
    this.arena = memory.arena;
    this.slots = memory.slots;
    this.pacer = pacer;
    this.read = parent?.read ?? { postings: 0, positions: 0 };
  }

  get postingsRead(): number {
    return this.read.postings;
  }

  /** One for a single task, which can then take its arrays back also after an `await`. */
  withOwnArena(): Workspace {
    return new Workspace(this.limits, this.pacer, { arena: new Arena(), slots: this.slots }, this);
  }

  countPostings(count: number): void {
    this.read.postings += count;
    const what = 'The number of postings that the phrase needs';
    assertLimit(this.limits, 'searchPostings', what, this.read.postings);
  }

  countPositions(count: number): void {
    this.read.positions += count;
    const what = 'The number of positions that the phrase needs';
    assertLimit(this.limits, 'searchPositions', what, this.read.positions);
  }
}

/** Lends workspaces, and keeps their memory between searches. */
export class WorkspacePool {
  private readonly limits: Limits;
  private readonly idle: Memory[] = [];

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /**
   * The result of `work` must not refer to the workspace's arrays, since the next search overwrites
   * them.
   */
  async lend<T>(pacer: Pacer, work: (workspace: Workspace) => Promise<T>): Promise<T> {
    const workspace = new Workspace(this.limits, pacer, this.idle.pop());
    const { arena, slots } = workspace;
    const release = arena.checkpoint();
    // After a failure, other tasks of the search may still be using the memory, so it is not kept.
    const result = await work(workspace);
    release();
    const kept = sumBy(this.idle, (memory) => memory.arena.byteLength + memory.slots.byteLength);
    const room = this.limits.listCacheBytes - kept - slots.byteLength;
    // Dropping all of a large search's memory would make the next one allocate it all again.
    arena.shrinkTo(room);
    if (arena.byteLength <= room) this.idle.push({ arena, slots });
    return result;
  }
}
