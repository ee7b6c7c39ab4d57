const FIRST_SIZE = 16;

/** A growing array of 32-bit integers, outside the garbage collector's heap. */
export class IntList {
  items = new Int32Array(FIRST_SIZE);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      // Memory costs nothing until it is written, and copying costs time.
      const grown = new Int32Array(this.length * 4);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = value;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
