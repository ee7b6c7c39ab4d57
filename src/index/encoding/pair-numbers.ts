import { mix } from './hash';
import { IntList } from './int-list';

/** Random, so that no text can be made to fill one chain. The numbers do not depend on it. */
const SEED = Math.floor(Math.random() * 2 ** 31);

/** Numbers distinct pairs of integers from 0, in order of appearance. It keeps nothing on the heap. */
export class PairNumbers {
  readonly firsts = new IntList();
  readonly seconds = new IntList();
  /** An open-addressed table of 1 + a pair's number. */
  private table = new Int32Array(16);

  get size(): number {
    return this.firsts.length;
  }

  numberOf(first: number, second: number): number {
    const cell = this.cellOf(first, second);
    if (this.table[cell] !== 0) return this.table[cell] - 1;
    this.firsts.push(first);
    this.seconds.push(second);
    this.table[cell] = this.size;
    if (this.size * 2 > this.table.length) this.grow();
    return this.size - 1;
  }

  /** The cell that has the pair, or the empty one where it belongs. */
  private cellOf(first: number, second: number): number {
    const { table } = this;
    const firsts = this.firsts.items;
    const seconds = this.seconds.items;
    const mask = table.length - 1;
    for (let cell = mix(mix(first ^ SEED) ^ second) & mask; ; cell = (cell + 1) & mask) {
      const number = table[cell] - 1;
      if (number < 0 || (firsts[number] === first && seconds[number] === second)) return cell;
    }
  }

  private grow(): void {
    this.table = new Int32Array(this.table.length * 4);
    for (let number = 0; number < this.size; number++) {
      this.table[this.cellOf(this.firsts.items[number], this.seconds.items[number])] = number + 1;
    }
  }
}
