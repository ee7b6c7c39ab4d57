import { bucketHash, fingerprint } from './hash';
import { IntList } from './int-list';
import { PairNumbers } from './pair-numbers';

/**
 * Numbers distinct strings from 0, in order of appearance, and keeps them outside the heap. One
 * record of base64 has millions of distinct terms, which as strings in a `Map` would fill it.
 */
export class StringPool {
  private readonly hashes = new PairNumbers();
  /** Where each string starts in `units`, and where the last one ends. */
  private readonly starts = new IntList();
  private units = new Uint16Array(512);
  /** The same memory, since only a `Buffer` makes a string quickly. */
  private bytes = Buffer.from(this.units.buffer);

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  numberOf(text: string): number {
    const hash = bucketHash(text);
    const print = fingerprint(text);
    // If another string has both hashes, the next pair of numbers is tried.
    for (let collisions = 0; ; collisions++) {
      const number = this.hashes.numberOf((hash + collisions) | 0, print);
      const isNew = number === this.size;
      if (isNew) this.append(text);
      if (isNew || this.at(number) === text) return number;
    }
  }

  at(number: number): string {
    const starts = this.starts.items;
    return this.bytes.toString('utf16le', starts[number] * 2, starts[number + 1] * 2);
  }

  /** Orders two of its strings as `<` would. */
  compare(a: number, b: number): number {
    const { units } = this;
    const starts = this.starts.items;
    const lengthA = starts[a + 1] - starts[a];
    const lengthB = starts[b + 1] - starts[b];
    for (let i = 0; i < lengthA && i < lengthB; i++) {
      const order = units[starts[a] + i] - units[starts[b] + i];
      if (order !== 0) return order;
    }
    return lengthA - lengthB;
  }

  private append(text: string): void {
    const start = this.starts.items[this.size];
    if (start + text.length > this.units.length) {
      const grown = new Uint16Array((start + text.length) * 4);
      grown.set(this.units);
      this.units = grown;
      this.bytes = Buffer.from(grown.buffer);
    }
    for (let i = 0; i < text.length; i++) this.units[start + i] = text.charCodeAt(i);
    this.starts.push(start + text.length);
  }
}
