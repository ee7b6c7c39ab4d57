import sumBy from 'lodash/sumBy';
import { Pacer } from '../../async/pacer';
import { Arena, Slabs } from '../../index/encoding/arena';
import type { RecordAddress } from '../../index/segment/stored-records';
import type { Limits } from '../../types';
import { Budget } from '../budget/budget';
import type { Price } from '../budget/prices';
import { SlotTable } from './slot-table';

/** About so many steps of work are done between two looks at the clock. */
const STEPS_AT_ONCE = 200_000;
const FIRST_AT_ONCE = 64;
const MOST_AT_ONCE = 4096;

/** The part of a workspace that the next search can use again. */
export class Memory {
  readonly slots = new SlotTable();
  /** Those that no arena is using. */
  readonly spare: Slabs[] = [];

  get byteLength(): number {
    return this.slots.byteLength + sumBy(this.spare, 'byteLength');
  }

  shrinkTo(bytes: number): void {
    for (const slabs of this.spare) slabs.shrinkTo(bytes - (this.byteLength - slabs.byteLength));
  }
}

export interface WorkspaceParts {
  pacer: Pacer;
  budget: Budget;
  memory: Memory;
}

/** The memory, the time and the budget of one search. */
export class Workspace {
  /** For what lasts as long as the search. */
  readonly arena: Arena;
  /** One table serves the whole search, which works on one segment at a time. */
  readonly slots: SlotTable;
  readonly pacer: Pacer;
  readonly budget: Budget;
  readonly limits: Limits;
  /** By attribute: a record that the search has met, and whose value there is no place. */
  readonly malformedPlaces = new Map<string, RecordAddress>();
  private readonly spare: Slabs[];
  private readonly slabs: Slabs;

  constructor(limits: Limits, parts: Partial<WorkspaceParts> = {}) {
    const { pacer = new Pacer(), budget = new Budget(limits), memory = new Memory() } = parts;
    this.limits = limits;
    this.pacer = pacer;
    this.budget = budget;
    this.slots = memory.slots;
    this.spare = memory.spare;
    this.slabs = this.borrow();
    this.arena = new Arena(this.slabs, budget.hold);
  }

  /** Lends an arena for as long as `work` takes. Its result must not refer to that one's arrays. */
  async withScratch<T>(work: (scratch: Arena) => Promise<T>): Promise<T> {
    const slabs = this.borrow();
    const scratch = new Arena(slabs, this.budget.hold);
    try {
      return await work(scratch);
    } finally {
      scratch.clear();
      this.spare.push(slabs);
    }
  }

  /** The same for work that does not wait, and whose arrays are all {@link Arena.tables}. */
  withTables<T>(work: (tables: Arena) => T): T {
    const slabs = this.borrow();
    try {
      return work(new Arena(slabs));
    } finally {
      slabs.clear();
      this.spare.push(slabs);
    }
  }

  /**
   * Pays for `count` items, calls `step` on a few of them at a time, and rests in between. The more
   * the steps spend themselves, the fewer items they get.
   */
  async inSteps(
    count: number,
    price: Price,
    step: (from: number, to: number) => void,
  ): Promise<void> {
    const { budget, pacer } = this;
    budget.spend(price, count);
    for (let from = 0, size = FIRST_AT_ONCE; from < count;) {
      while (pacer.due()) await pacer.rest();
      const to = Math.min(count, from + size);
      const before = budget.used('searchWork');
      step(from, to);
      const spent = budget.used('searchWork') - before;
      budget.checkPace(spent, to - from);
      const each = price.steps + spent / (to - from);
      size = Math.min(MOST_AT_ONCE, Math.ceil(STEPS_AT_ONCE / each));
      from = to;
    }
  }

  /** Gives the memory back. No array of the search may be used after this. */
  close(): void {
    this.slabs.clear();
    this.spare.push(this.slabs);
  }

  private borrow(): Slabs {
    return this.spare.pop() ?? new Slabs();
  }
}
