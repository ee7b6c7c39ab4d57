const FIRST_SLAB_BYTES = 1 << 16;
const LARGEST_SLAB_BYTES = 1 << 22;

/** The few large buffers that an arena cuts its arrays from. One arena after another may use them. */
export class Slabs {
  private readonly buffers = [new ArrayBuffer(FIRST_SLAB_BYTES)];
  private slab = 0;
  private used = 0;

  get byteLength(): number {
    return this.buffers.reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  /** The buffer that {@link take} has last taken from. */
  get buffer(): ArrayBuffer {
    return this.buffers[this.slab];
  }

  /** Gives the offset of so many free bytes. */
  take(bytes: number): number {
    while (this.used + bytes > this.buffer.byteLength) {
      const next = Math.min(this.buffer.byteLength * 4, LARGEST_SLAB_BYTES);
      this.slab++;
      this.used = 0;
      this.buffers[this.slab] ??= new ArrayBuffer(Math.max(next, bytes));
    }
    const offset = this.used;
    // Rounding up to a multiple of 8 keeps the next array aligned for floats.
    this.used += (bytes + 7) & ~7;
    return offset;
  }

  clear(): void {
    this.slab = 0;
    this.used = 0;
  }

  /** Frees memory until it has at most so many bytes, or just its first. No array may be in use. */
  shrinkTo(bytes: number): void {
    while (this.buffers.length > 1 && this.byteLength > bytes) this.buffers.pop();
  }
}

/** Hears of bytes before they are taken, and may refuse them by throwing. Negative ones are given back. */
export type Meter = (bytes: number) => void;

/**
 * Hands out typed arrays, and takes them all back at once. A search needs hundreds of arrays, and
 * giving each its own memory would cost more than filling it. The arrays hold whatever their last
 * user left.
 */
export class Arena {
  /**
   * The same memory without the meter, for arrays that have a cell for each record, term or value of
   * a segment. Their sizes would tell of hidden records.
   */
  readonly tables: Arena;
  private readonly slabs: Slabs;
  private readonly meter: Meter | undefined;
  private metered = 0;

  constructor(slabs = new Slabs(), meter?: Meter) {
    this.slabs = slabs;
    this.meter = meter;
    this.tables = meter ? new Arena(slabs) : this;
  }

  bytes(length: number): Uint8Array {
    const offset = this.take(length);
    return new Uint8Array(this.slabs.buffer, offset, length);
  }

  ints(length: number): Int32Array {
    const offset = this.take(length * 4);
    return new Int32Array(this.slabs.buffer, offset, length);
  }

  floats(length: number): Float64Array {
    const offset = this.take(length * 8);
    return new Float64Array(this.slabs.buffer, offset, length);
  }

  /** A copy of the first `length` of some numbers. */
  copy(numbers: Int32Array, length: number): Int32Array {
    const copy = this.ints(length);
    copy.set(numbers.length === length ? numbers : numbers.subarray(0, length));
    return copy;
  }

  clear(): void {
    this.meter?.(-this.metered);
    this.metered = 0;
    this.slabs.clear();
  }

  private take(bytes: number): number {
    this.meter?.(bytes);
    this.metered += bytes;
    return this.slabs.take(bytes);
  }
}
