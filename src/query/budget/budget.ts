import mapValues from 'lodash/mapValues';
import { SpometError } from '../../model/errors';
import type { Limits, OptionalPart } from '../../types';
import type { Statistics } from '../score/statistics';
import type { Price } from './prices';

/** What each limit counts, as a refusal names it. */
const METERS = {
  searchWork: 'work',
  searchBytes: 'memory',
  searchPostings: 'postings',
  searchPositions: 'positions',
  regexMillis: 'time for its $regex',
} as const;

export type Meter = keyof typeof METERS;

/** For work whose size no input decides. */
export const UNLIMITED: Pick<Limits, Meter> = mapValues(METERS, () => Infinity);

/** An optional part is done only while the search has used less than this share of each limit. */
const OPTIONAL_SHARE = 0.8;
/** What could be read again is kept only while less than this share of the memory is in use. */
const KEPT_SHARE = 0.5;
/** Long texts have more postings, so work is allowed for this many words as for a record. */
const WORDS_PER_RECORD = 100;
/** A smaller index may take as much work as one of this many records. */
const LEAST_RECORDS = 150_000;

export class OverBudget extends SpometError {
  /** Whether optional parts hold some of what ran out, so that the search may fit without them. */
  readonly isAvoidable: boolean;

  constructor(meter: Meter, limit: number, isAvoidable: boolean) {
    const advice = 'use a shorter phrase or fewer conditions, or raise that limit';
    super(
      'too-large',
      `The search needs more ${METERS[meter]} than limits.${meter} (${limit}) allows; ${advice}.`,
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
  private readonly optionalShare: number;
  private readonly accounts: Record<Meter, Account>;

  constructor(limits: Pick<Limits, Meter>, { withOptional } = { withOptional: true }) {
    this.limits = limits;
    this.optionalShare = withOptional ? OPTIONAL_SHARE : -1;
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

  /** Sets the work that is allowed, once it is known what the search may see. */
  scaleTo({ length, records }: Pick<Statistics, 'length' | 'records'>): void {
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
    const accounts = Object.values(this.accounts);
    const before = accounts.map(({ used }) => used);
    for (const account of accounts) account.ceiling = account.limit * this.optionalShare;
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

  private charge(account: Account, amount: number): void {
    account.used += amount;
    if (account.used > account.ceiling) this.refuse(account);
  }

  private refuse({ meter, optional }: Account): never {
    throw new OverBudget(meter, this.limits[meter], meter === 'searchBytes' && optional > 0);
  }
}
