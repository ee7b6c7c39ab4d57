import type { Arena } from '../../index/encoding/arena';
import { mix } from '../../index/encoding/hash';

/** Neighbouring positions get neighbouring cells, so that a dense run stays in the processor's cache. */
const RUN_BITS = 6;
/** A taken cell is left by more than a run. An odd step reaches every cell. */
const STEP = (1 << RUN_BITS) + 1;

/** Numbers distinct positions from 0, in order of appearance. */
export class PositionTable {
  /** By number. */
  readonly positions: Int32Array;
  size = 0;
  /** An open-addressed table of 1 + a position's number. */
  private readonly cells: Int32Array;

  constructor(capacity: number, arena: Arena) {
    this.positions = arena.ints(capacity);
    this.cells = arena.ints(1 << (33 - Math.clz32(capacity))).fill(0);
  }

  /** The position's number, or -1. */
  find(position: number): number {
    return this.cells[this.cellOf(position)] - 1;
  }

  /** Gives the position the next number if it has none, and says whether it did. */
  add(position: number): boolean {
    const cell = this.cellOf(position);
    if (this.cells[cell] !== 0) return false;
    this.positions[this.size] = position;
    this.size++;
    this.cells[cell] = this.size;
    return true;
  }

  private cellOf(position: number): number {
    const { cells, positions } = this;
    const mask = cells.length - 1;
    let cell = (position + mix(position >>> RUN_BITS)) & mask;
    while (cells[cell] !== 0 && positions[cells[cell] - 1] !== position) {
      cell = (cell + STEP) & mask;
    }
    return cell;
  }
}
