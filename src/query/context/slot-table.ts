const HIGHEST_BASE = 2 ** 30;

/**
 * Numbers small integers, such as records or terms, from 0 in order of appearance. It is a `Map`
 * for hot loops: a flat array that never needs clearing, because each use counts on from the last.
 */
export class SlotTable {
  /** How many keys have a slot. */
  size = 0;
  private cells = new Int32Array(0);
  /** A cell below this is left from an earlier use. */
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

  get bytes(): number {
    return this.cells.byteLength;
  }

  /** The key's slot, or a negative number. */
  find(key: number): number {
    return this.cells[key] - this.base;
  }

  /** Gives the key the next slot if it has none, and says whether it did. */
  add(key: number): boolean {
    if (this.cells[key] >= this.base) return false;
    this.cells[key] = this.base + this.size;
    this.size++;
    return true;
  }
}
