const FIRST_SLAB_BYTES = 1 << 16;
const LARGEST_SLAB_BYTES = 1 << 23;

/**
 * Hands out typed arrays that are cut from a few large buffers, and takes them all back at once.
 * A search needs hundreds of arrays, and giving each its own memory would cost more than filling it.
 * The arrays hold whatever their last user left.
 */
export class Arena {
  private readonly slabs = [new ArrayBuffer(FIRST_SLAB_BYTES)];
  private slab = 0;
  private used = 0;

  get byteLength(): number {
    return this.slabs.reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  bytes(length: number): Uint8Array {
    const offset = this.take(length);
    return new Uint8Array(this.slabs[this.slab], offset, length);
  }

  ints(length: number): Int32Array {
    const offset = this.take(length * 4);
    return new Int32Array(this.slabs[this.slab], offset, length);
  }

  floats(length: number): Float64Array {
    const offset = this.take(length * 8);
    return new Float64Array(this.slabs[this.slab], offset, length);
  }

  /** Gives a function that takes back the arrays that are handed out from now on. */
  checkpoint(): () => void {
    const { slab, used } = this;
    return () => {
      this.slab = slab;
      this.used = used;
    };
  }

  /** Frees memory until it has at most so many bytes, or just its first. No array may be in use. */
  shrinkTo(bytes: number): void {
    while (this.slabs.length > 1 && this.byteLength > bytes) this.slabs.pop();
  }

  private take(bytes: number): number {
    while (this.used + bytes > this.slabs[this.slab].byteLength) {
      const next = Math.min(this.slabs[this.slab].byteLength * 4, LARGEST_SLAB_BYTES);
      this.slab++;
      this.used = 0;
      this.slabs[this.slab] ??= new ArrayBuffer(Math.max(next, bytes));
    }
    const offset = this.used;
    // Rounding up to a multiple of 8 keeps the next array aligned for floats.
    this.used += (bytes + 7) & ~7;
    return offset;
  }
}
