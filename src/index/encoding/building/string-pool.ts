import { bucketHash, fingerprint } from '../hash';
import { IntList } from './int-list';
import { PairNumbers } from './pair-numbers';

const SHELF_BITS = 16;
const STRINGS_PER_SHELF = 1 << SHELF_BITS;

const placeOf = (number: number): number => number & (STRINGS_PER_SHELF - 1);

/** Some strings, one after another. */
class Shelf {
  /** Where each string starts in `units`, and where the last one ends. */
  private readonly starts = new IntList();
  private units = new Uint16Array(512);
  /** The same memory, since only a `Buffer` makes a string quickly. */
  private bytes = Buffer.from(this.units.buffer);

  constructor() {
    this.starts.push(0);
  }

  at(place: number): string {
    const starts = this.starts.items;
    return this.bytes.toString('utf16le', starts[place] * 2, starts[place + 1] * 2);
  }

  compare(place: number, other: Shelf, otherPlace: number): number {
    const start = this.starts.items[place];
    const otherStart = other.starts.items[otherPlace];
    const length = this.starts.items[place + 1] - start;
    const otherLength = other.starts.items[otherPlace + 1] - otherStart;
    for (let i = 0; i < length && i < otherLength; i++) {
      const order = this.units[start + i] - other.units[otherStart + i];
      if (order !== 0) return order;
    }
    return length - otherLength;
  }

  append(text: string): void {
    const start = this.starts.items[this.starts.length - 1];
    if (start + text.length > this.units.length) {
      const grown = new Uint16Array((start + text.length) * 2);
      grown.set(this.units);
      this.units = grown;
      this.bytes = Buffer.from(grown.buffer);
    }
    for (let i = 0; i < text.length; i++) this.units[start + i] = text.charCodeAt(i);
    this.starts.push(start + text.length);
  }
}

/**
 * Numbers distinct strings from 0, in order of appearance, and keeps them outside the heap. One
 * record of base64 has millions of distinct terms, which as strings in a `Map` would fill it.
 */
export class StringPool {
  size = 0;
  private readonly hashes = new PairNumbers();
  /** One array for all would hold the event loop whenever it is copied to a larger one. */
  private readonly shelves: Shelf[] = [];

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
    return this.shelfOf(number).at(placeOf(number));
  }

  /** Orders two of its strings as `<` would. */
  compare(a: number, b: number): number {
    return this.shelfOf(a).compare(placeOf(a), this.shelfOf(b), placeOf(b));
  }

  private shelfOf(number: number): Shelf {
    return this.shelves[number >>> SHELF_BITS];
  }

  private append(text: string): void {
    if (placeOf(this.size) === 0) this.shelves.push(new Shelf());
    this.shelfOf(this.size).append(text);
    this.size++;
  }
}
