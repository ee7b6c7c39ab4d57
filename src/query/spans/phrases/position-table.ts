import type { Arena } from '../../../index/encoding/arena';
import { mix } from '../../../index/encoding/hash';

/** Neighbouring positions get neighbouring cells, so that a dense run stays in the processor's cache. */
const RUN_BITS = 6;
/**
 * After a collision the search moves on by more than a run. The step is odd, so it reaches every
 * cell.
 */
const STEP = (1 << RUN_BITS) + 1;

/** Finds a place in an array of positions by the position that is there. */
export class PositionTable {
  private readonly positions: Int32Array;
  /** An open-addressed hash table. A cell holds a place plus 1, or 0 if it is empty. */
  private readonly cells: Int32Array;

  constructor(positions: Int32Array, arena: Arena) {
    this.positions = positions;
    // The size is a power of two, and large enough that the table stays less than half full.
    const lengthBits = 32 - Math.clz32(positions.length);
    this.cells = arena.ints(2 << lengthBits).fill(0);
  }

  /** The place that was last set for this position, or -1. */
  find(position: number): number {
    return this.cells[this.cellOf(position)] - 1;
  }

  set(place: number): void {
    this.cells[this.cellOf(this.positions[place])] = place + 1;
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
