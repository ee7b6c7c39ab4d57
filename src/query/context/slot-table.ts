/** Beyond this the table starts afresh, so that a cell never overflows its 32 bits. */
const HIGHEST_BASE = 2 ** 30;

/**
 * Numbers small integers, such as records or terms, from 0 in order of appearance. It is a `Map`
 * for hot loops: a flat array that never needs clearing, because each use counts on from the last.
 */
export class SlotTable {
  /** How many keys have a slot. */
  size = 0;
  private cells = new Int32Array(0);
  /** A cell holds `base` plus its key's slot, so a cell below `base` is left from an earlier use. */
  private base = 1;

  /** Empties the table, for keys below `keyCount`. */
  reset(keyCount: number): this {
    this.base += this.size;
    this.size = 0;
    if (keyCount > this.cells.length || this.base > HIGHEST_BASE) {
      this.cells = new Int32Array(Math.max(keyCount, this.cells.length));
      this.base = 1;
    }
    return this;
  }

  get byteLength(): number {
    return this.cells.byteLength;
  }

  /** The key's slot. A key that has none gets the next. */
  slotOf(key: number): number {
    const slot = this.cells[key] - this.base;
    if (slot >= 0) return slot;
    this.addNew(key);
    return this.size - 1;
  }

  /** Gives the next slot to a key that is known to have none. */
  addNew(key: number): void {
    this.cells[key] = this.base + this.size;
    this.size++;
  }

  /** Gives the key a slot, and says whether it is new. */
  add(key: number): boolean {
    const { size } = this;
    return this.slotOf(key) === size;
  }
}
