import { mix } from '../hash';

/** Random, so that no text can be made to fill one chain. The numbers do not depend on it. */
const SEED = Math.floor(Math.random() * 2 ** 31);

const FIRST = 0;
const SECOND = 1;
/** 1 + the pair's number, and 0 in an empty cell. */
const NUMBER = 2;
const CELL = 3;
const MOST_FULL = 0.7;
/** So many of a hash's highest bits pick its table. */
const TABLE_BITS = 4;

const hashOf = (first: number, second: number): number => mix(mix(first ^ SEED) ^ second);

/** Open-addressed. A cell holds its pair too, so that a lookup touches one place in memory. */
class Table {
  private cells = new Int32Array(4 * CELL);
  private mask = 3;
  private size = 0;

  /** The pair's number. A pair that has none gets `next`. */
  numberOf(hash: number, first: number, second: number, next: number): number {
    const cell = this.cellOf(hash, first, second);
    if (this.cells[cell + NUMBER] !== 0) return this.cells[cell + NUMBER] - 1;
    this.put(cell, first, second, next);
    this.size++;
    if (this.size > this.mask * MOST_FULL) this.grow();
    return next;
  }

  /** The cell that has the pair, or the empty one where it belongs. */
  private cellOf(hash: number, first: number, second: number): number {
    const { cells, mask } = this;
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      const cell = at * CELL;
      const isEmpty = cells[cell + NUMBER] === 0;
      if (isEmpty || (cells[cell + FIRST] === first && cells[cell + SECOND] === second))
        return cell;
    }
  }

  private put(cell: number, first: number, second: number, number: number): void {
    this.cells[cell + FIRST] = first;
    this.cells[cell + SECOND] = second;
    this.cells[cell + NUMBER] = number + 1;
  }

  /** In the order of the old cells, the new ones are written nearly in order too. */
  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(old.length * 2);
    this.mask = this.mask * 2 + 1;
    for (let from = 0; from < old.length; from += CELL) {
      if (old[from + NUMBER] === 0) continue;
      const first = old[from + FIRST];
      const second = old[from + SECOND];
      const cell = this.cellOf(hashOf(first, second), first, second);
      this.put(cell, first, second, old[from + NUMBER] - 1);
    }
  }
}

/** Numbers distinct pairs of integers from 0, in order of appearance. It keeps nothing on the heap. */
export class PairNumbers {
  size = 0;
  /** Each grows by itself, because moving millions of pairs at once would hold the event loop. */
  private readonly tables = Array.from({ length: 1 << TABLE_BITS }, () => new Table());

  numberOf(first: number, second: number): number {
    const hash = hashOf(first, second);
    const table = this.tables[hash >>> (32 - TABLE_BITS)];
    const number = table.numberOf(hash, first, second, this.size);
    if (number === this.size) this.size++;
    return number;
  }
}
