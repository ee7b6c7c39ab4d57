import { bucketHash } from '../index/encoding/hash';
import { today } from './sheets';

const MOST_FOR_ONE = 500;
const MOST_FOR_ALL = 50_000;

/** Remembers for a day what each visitor was counted for, as hashes in memory. */
export class Visitors {
  /** The one that came last is last. */
  private readonly deeds = new Map<number, Set<number>>();
  private size = 0;
  private day = today();

  /** Whether to count a deed. One visitor has too little room to make it forget their own. */
  admits(visitor: string, deed: string): boolean {
    if (this.day !== today()) this.forget(0);
    this.day = today();
    const [who, what] = [bucketHash(visitor), bucketHash(deed)];
    const own = this.deeds.get(who) ?? new Set();
    this.deeds.delete(who);
    this.deeds.set(who, own);
    if (own.has(what) || own.size >= MOST_FOR_ONE) return false;
    own.add(what);
    if (++this.size > MOST_FOR_ALL) this.forget(MOST_FOR_ALL / 2);
    return true;
  }

  /** Forgets the visitors that came longest ago, until so many deeds are left. */
  forget(left: number): void {
    for (const [who, own] of this.deeds) {
      if (this.size <= left) return;
      this.deeds.delete(who);
      this.size -= own.size;
    }
  }
}
