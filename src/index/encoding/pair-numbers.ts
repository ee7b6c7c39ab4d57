import { mix } from './hash';
import { IntList } from './int-list';

/** Random, so that no text can be made to fill one chain. The numbers do not depend on it. */
const SEED = Math.floor(Math.random() * 2 ** 31);

const FIRST = 0;
const SECOND = 1;
/** 1 + the pair's number, and 0 in an empty cell. */
const NUMBER = 2;
const CELL = 3;
const MOST_FULL = 0.7;

/** Numbers distinct pairs of integers from 0, in order of appearance. It keeps nothing on the heap. */
export class PairNumbers {
  readonly firsts = new IntList();
  readonly seconds = new IntList();
  /** Open-addressed. A cell holds its pair too, so that a lookup touches one place in memory. */
  private table = new Int32Array(4 * CELL);
  private mask = 3;

  get size(): number {
    return this.firsts.length;
  }

  numberOf(first: number, second: number): number {
    const cell = this.cellOf(first, second);
    if (this.table[cell + NUMBER] !== 0) return this.table[cell + NUMBER] - 1;
    this.put(cell, first, second, this.size);
    this.firsts.push(first);
    this.seconds.push(second);
    if (this.size > this.mask * MOST_FULL) this.grow();
    return this.size - 1;
  }

  /** The cell that has the pair, or the empty one where it belongs. */
  private cellOf(first: number, second: number): number {
    const { table, mask } = this;
    for (let at = mix(mix(first ^ SEED) ^ second) & mask; ; at = (at + 1) & mask) {
      const cell = at * CELL;
      const isEmpty = table[cell + NUMBER] === 0;
      if (isEmpty || (table[cell + FIRST] === first && table[cell + SECOND] === second))
        return cell;
    }
  }

  private put(cell: number, first: number, second: number, number: number): void {
    this.table[cell + FIRST] = first;
    this.table[cell + SECOND] = second;
    this.table[cell + NUMBER] = number + 1;
  }

  /** In the order of the old cells, the new ones are written nearly in order too. */
  private grow(): void {
    const old = this.table;
    this.table = new Int32Array(old.length * 2);
    this.mask = this.mask * 2 + 1;
    for (let cell = 0; cell < old.length; cell += CELL) {
      if (old[cell + NUMBER] === 0) continue;
      const first = old[cell + FIRST];
      const second = old[cell + SECOND];
      this.put(this.cellOf(first, second), first, second, old[cell + NUMBER] - 1);
    }
  }
}
