/** What an entry costs besides its own bytes. */
export const ENTRY_OVERHEAD = 200;

export type Key = number | string;

interface Entry<Owner, T> {
  value: T;
  size: number;
  used: boolean;
  owner: Owner;
  key: Key;
}

/**
 * A cache bounded in bytes, keyed by an object and, mostly, a number. A search makes hundreds of lookups, and
 * building and hashing a string key for each, as an LRU library needs, would take a fifth of its time.
 * Eviction is by second chance: an entry that was used since it was last considered stays.
 */
export class ClockCache<Owner, T> {
  readonly capacity: number;
  private readonly owners = new Map<Owner, Map<Key, Entry<Owner, T>>>();
  private readonly queue = new Set<Entry<Owner, T>>();
  /** The clock's hand. A set's iterator also meets the entries that are added later. */
  private hand = this.queue.values();
  private size = 0;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get room(): number {
    return this.capacity - this.size;
  }

  get(owner: Owner, key: Key): T | undefined {
    const entry = this.owners.get(owner)?.get(key);
    if (!entry) return undefined;
    entry.used = true;
    return entry.value;
  }

  set(owner: Owner, key: Key, value: T, bytes: number): void {
    const size = bytes + ENTRY_OVERHEAD;
    if (size > this.capacity || this.owners.get(owner)?.has(key)) return;
    while (size > this.room) this.advanceHand();
    const entry = { value, size, used: false, owner, key };
    this.owners.set(owner, (this.owners.get(owner) ?? new Map()).set(key, entry));
    this.queue.add(entry);
    this.size += size;
  }

  /** Adds to the size of an entry, if it is there. */
  grow(owner: Owner, key: Key, bytes: number): void {
    const entry = this.owners.get(owner)?.get(key);
    if (!entry) return;
    entry.size += bytes;
    entry.used = true;
    this.size += bytes;
    if (entry.size > this.capacity) this.remove(entry);
    while (this.room < 0) this.advanceHand();
  }

  /** Frees the entries of the owners that nobody will ask for again. */
  forget(isGone: (owner: Owner) => boolean): void {
    for (const [owner, entries] of this.owners)
      if (isGone(owner)) for (const entry of entries.values()) this.remove(entry);
    // A set's iterator keeps all that the set has held since it last moved, and while the cache has
    // room, the hand never moves. A new one is in the same place, at the front.
    this.hand = this.queue.values();
  }

  /** Evicts the next entry, or sends it to the back if it has been used. */
  private advanceHand(): void {
    const entry = this.hand.next().value;
    if (!entry) this.hand = this.queue.values();
    else if (!entry.used) this.remove(entry);
    else {
      entry.used = false;
      this.queue.delete(entry);
      this.queue.add(entry);
    }
  }

  private remove(entry: Entry<Owner, T>): void {
    this.queue.delete(entry);
    const siblings = this.owners.get(entry.owner)!;
    siblings.delete(entry.key);
    if (siblings.size === 0) this.owners.delete(entry.owner);
    this.size -= entry.size;
  }
}
