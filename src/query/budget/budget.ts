import mapValues from 'lodash/mapValues';
import { SpometError } from '../../model/errors';
import type { Limits, OptionalPart } from '../../types';
import type { Price } from './prices';

/**
 * The share of the work for what is not worth all of it. Optional parts stop there, and so does
 * what an ordinary search needs little of, so that a hopeless one is refused early.
 */
const SMALL_SHARE = 0.15;

/** What each limit counts, and the share of it that a search must be under to do an optional part. */
const METERS = {
  searchWork: { what: 'work', optionalShare: SMALL_SHARE },
  searchBytes: { what: 'memory', optionalShare: 0.8 },
  searchPostings: { what: 'postings', optionalShare: 0.8 },
  searchPositions: { what: 'positions', optionalShare: 0.8 },
  regexMillis: { what: 'time for its $regex', optionalShare: 1 },
};

export type Meter = keyof typeof METERS;

/** For work whose size no input decides. */
export const UNLIMITED: Pick<Limits, Meter> = mapValues(METERS, () => Infinity);

/** What could be read again is kept only while less than this share of the memory is in use. */
const KEPT_SHARE = 0.5;
/** Long texts have more postings, so work is allowed for this many words as for a record. */
const WORDS_PER_RECORD = 100;
/** A smaller index may take as much work as one of this many records. */
const LEAST_RECORDS = 200_000;

export class OverBudget extends SpometError {
  /** Whether optional parts hold some of what ran out, so that the search may fit without them. */
  readonly isAvoidable: boolean;

  constructor(meter: Meter, limit: number, isAvoidable: boolean) {
    const advice = 'use fewer words, conditions, facets or results, or raise that limit';
    super(
      'too-large',
      `The search needs more ${METERS[meter].what} than limits.${meter} (${limit}) allows; ${advice}.`,
    );
    this.isAvoidable = isAvoidable;
  }
}

interface Account {
  meter: Meter;
  used: number;
  /** The part of `used` that optional parts have used. */
  optional: number;
  limit: number;
  /** What `used` may reach in the part of the search that is running. */
  ceiling: number;
}

/**
 * All that one search may use. Only what comes of visible records is charged to it, so whether it
 * runs out tells nothing of hidden ones.
 */
export class Budget {
  /** The parts that were left out, wholly or in part. */
  readonly skipped = new Set<OptionalPart>();
  private readonly limits: Pick<Limits, Meter>;
  private readonly withOptional: boolean;
  private readonly accounts: Record<Meter, Account>;
  /** The work that counts against the small share, apart from that of optional parts. */
  private unusualWork = 0;

  constructor(limits: Pick<Limits, Meter>, { withOptional } = { withOptional: true }) {
    this.limits = limits;
    this.withOptional = withOptional;
    const open = (meter: Meter): Account => {
      const limit = limits[meter];
      return { meter, used: 0, optional: 0, limit, ceiling: limit };
    };
    this.accounts = {
      searchWork: open('searchWork'),
      searchBytes: open('searchBytes'),
      searchPostings: open('searchPostings'),
      searchPositions: open('searchPositions'),
      regexMillis: open('regexMillis'),
    };
    this.scaleTo({ length: 0, records: 0 });
  }

  used(meter: Meter): number {
    return this.accounts[meter].used;
  }

  /** Sets the work that is allowed, once the visible records and their length in words are known. */
  scaleTo({ length, records }: { length: number; records: number }): void {
    const size = Math.max(LEAST_RECORDS, records, length / WORDS_PER_RECORD);
    const work = this.accounts.searchWork;
    work.limit = work.ceiling = this.limits.searchWork * size;
  }

  /** Allows more work, for what grows with the request and not with the index. */
  grant({ steps }: Price, count: number): void {
    const work = this.accounts.searchWork;
    work.limit += steps * count;
    work.ceiling += steps * count;
  }

  get hasRoomToKeep(): boolean {
    const { used, limit } = this.accounts.searchBytes;
    return used < limit * KEPT_SHARE;
  }

  spend({ steps, bytes }: Price, count = 1): void {
    this.charge(this.accounts.searchWork, steps * count);
    if (bytes) this.hold(bytes * count);
  }

  /** Counts memory in, or with a negative number out. */
  readonly hold = (bytes: number): void => {
    const memory = this.accounts.searchBytes;
    if (bytes > 0 && memory.used + bytes > memory.ceiling) this.refuse(memory);
    memory.used += bytes;
  };

  count(meter: Exclude<Meter, 'searchWork' | 'searchBytes'>, count: number): void {
    this.charge(this.accounts[meter], count);
  }

  /**
   * Runs a part that the search can do without, and gives `undefined` if there is no room for it.
   * What it spends is not taken from the rest of the search, apart from the memory that it keeps.
   */
  async optional<T>(part: OptionalPart, task: () => Promise<T>): Promise<T | undefined> {
    if (!this.withOptional) return void this.skipped.add(part);
    const accounts = Object.values(this.accounts);
    const before = accounts.map(({ used }) => used);
    for (const account of accounts)
      account.ceiling = account.limit * METERS[account.meter].optionalShare;
    try {
      for (const account of accounts) this.charge(account, 0);
      return await task();
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      this.skipped.add(part);
      return undefined;
    } finally {
      accounts.forEach((account, i) => {
        account.optional += account.used - before[i];
        account.ceiling = account.limit + (account.meter === 'searchBytes' ? 0 : account.optional);
      });
    }
  }

  /** Runs a part that the search needs, and that may use only the small share of its work. */
  async sparingly<T>(task: () => Promise<T>): Promise<T> {
    const work = this.accounts.searchWork;
    const { used, ceiling } = work;
    work.ceiling = Math.min(ceiling, used + work.limit * SMALL_SHARE - this.unusualWork);
    try {
      return await task();
    } finally {
      this.unusualWork += work.used - used;
      work.ceiling = ceiling;
    }
  }

  /** Hears what a loop has spent on so many items. More for each than a record is allowed counts against the small share. */
  checkPace(steps: number, items: number): void {
    if (steps <= items * this.limits.searchWork) return;
    const work = this.accounts.searchWork;
    this.unusualWork += steps;
    if (this.unusualWork > work.limit * SMALL_SHARE) this.refuse(work);
  }

  private charge(account: Account, amount: number): void {
    account.used += amount;
    if (account.used > account.ceiling) this.refuse(account);
  }

  private refuse({ meter, optional }: Account): never {
    throw new OverBudget(meter, this.limits[meter], meter === 'searchBytes' && optional > 0);
  }
}
