/** A chunk holds rows of this many cells, one after another. */
export const ROW_SIZE = 3;

const FIRST_CHUNK = 64 * ROW_SIZE;
/** In cells. One step of work goes through a chunk. */
export const LARGEST_CHUNK = 65_536 * ROW_SIZE;

/**
 * Gathers rows of three 32-bit integers in chunks. A growing array of millions would hold the event
 * loop whenever it is copied, and leave large buffers for the garbage collector.
 */
export class Triples {
  private chunks: Int32Array[] = [];
  private chunk = new Int32Array(FIRST_CHUNK);
  private used = 0;

  add(first: number, second: number, third: number): void {
    if (this.used === this.chunk.length) {
      this.chunks.push(this.chunk);
      this.chunk = new Int32Array(Math.min(this.used * 4, LARGEST_CHUNK));
      this.used = 0;
    }
    const { chunk, used } = this;
    chunk[used] = first;
    chunk[used + 1] = second;
    chunk[used + 2] = third;
    this.used = used + ROW_SIZE;
  }

  /** Gives its chunks in order, and is empty afterwards. */
  take(): Int32Array[] {
    const chunks = [...this.chunks, this.chunk.subarray(0, this.used)];
    this.chunks = [];
    this.chunk = new Int32Array(FIRST_CHUNK);
    this.used = 0;
    return chunks;
  }
}
