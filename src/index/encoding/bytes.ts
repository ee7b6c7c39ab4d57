const LARGE_BYTES = 2 * 1024 * 1024;
const MOST_VARINT_BYTES = 5;
const MOST_BYTES_PER_CHARACTER = 3;
/** Up to this length, reserving room for the worst case is cheaper than measuring a text. */
const SHORT_TEXT = 4096;

/** A growing byte array. */
export class ByteWriter {
  private bytes = Buffer.allocUnsafe(1024);
  length = 0;

  /** Seven bits a byte, low bits first, for whole numbers below 2^31. */
  varint(value: number): void {
    this.reserve(MOST_VARINT_BYTES);
    while (value > 0x7f) {
      this.bytes[this.length++] = (value & 0x7f) | 0x80;
      value >>>= 7;
    }
    this.bytes[this.length++] = value;
  }

  int32(value: number): void {
    this.fixed(value, 4);
  }

  /** A whole number in exactly `width` bytes, low byte first. */
  fixed(value: number, width: number): void {
    this.reserve(width);
    for (let shift = 0; shift < width * 8; shift += 8) this.bytes[this.length++] = value >>> shift;
  }

  /** Like {@link fixed}, for each of the values `[from, to)`. */
  fixedAll(values: Int32Array, from: number, to: number, width: number): void {
    this.reserve((to - from) * width);
    const { bytes, length } = this;
    for (let byte = 0; byte < width; byte++) {
      const shift = byte * 8;
      for (let i = from, at = length + byte; i < to; i++, at += width)
        bytes[at] = values[i] >>> shift;
    }
    this.length += (to - from) * width;
  }

  /** The ascending values `[from, to)` as varints: the first, and then the gap to each next. */
  gaps(values: Int32Array, from: number, to: number): void {
    this.reserve((to - from) * MOST_VARINT_BYTES);
    const { bytes } = this;
    let { length } = this;
    let previous = 0;
    for (let i = from; i < to; i++) {
      let gap = values[i] - previous;
      previous = values[i];
      for (; gap > 0x7f; gap >>>= 7) bytes[length++] = (gap & 0x7f) | 0x80;
      bytes[length++] = gap;
    }
    this.length = length;
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  text(value: string): void {
    const isLong = value.length > SHORT_TEXT;
    this.reserve(isLong ? Buffer.byteLength(value) : value.length * MOST_BYTES_PER_CHARACTER);
    this.length += this.bytes.write(value, this.length);
  }

  /** A text with its size in front. */
  sizedText(value: string): void {
    this.varint(Buffer.byteLength(value));
    this.text(value);
  }

  /** Gives the range of what `write` writes. */
  section(write: () => void): [start: number, end: number] {
    const start = this.length;
    write();
    return [start, this.length];
  }

  finish(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    // Copying tens of megabytes holds the event loop, and every 64 MB that is allocated outside the
    // heap makes V8 collect all of the app's garbage. So a large array grows seldom, but not far.
    const factor = this.bytes.length < LARGE_BYTES ? 2 : 5;
    const grown = Buffer.allocUnsafe(Math.max(this.bytes.length * factor, this.length + more));
    this.bytes.copy(grown, 0, 0, this.length);
    this.bytes = grown;
  }
}

export function varintSize(value: number): number {
  return value < 0x80 ? 1 : Math.ceil((32 - Math.clz32(value)) / 7);
}

/** How many bytes {@link ByteWriter.fixed} needs for numbers up to `highest`. */
export function fixedWidth(highest: number): number {
  return Math.max(1, Math.ceil((32 - Math.clz32(highest)) / 8));
}

/** Reads what {@link ByteWriter.fixed} wrote at some place. */
export function fixedAt(bytes: Buffer, at: number, width: number): number {
  let value = bytes[at];
  if (width > 1) value |= bytes[at + 1] << 8;
  if (width > 2) value |= bytes[at + 2] << 16;
  if (width > 3) value |= bytes[at + 3] << 24;
  return value;
}

/** Reads what {@link ByteWriter} wrote. */
export class ByteReader {
  readonly bytes: Buffer;
  private readonly end: number;
  at: number;

  constructor(bytes: Buffer, start = 0, end = bytes.length) {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  varint(): number {
    let byte = this.bytes[this.at++];
    if (byte < 0x80) return byte;
    let value = byte & 0x7f;
    for (let shift = 7; shift < 35 && this.at < this.end; shift += 7) {
      byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    throw new RangeError('A number runs past the end of its bytes.');
  }

  int32(): number {
    return this.fixed(4);
  }

  fixed(width: number): number {
    return fixedAt(this.bytes, this.skip(width), width);
  }

  /** Passes over some bytes, and gives the place of the first. */
  skip(size: number): number {
    const { at } = this;
    if (at + size > this.end) throw new RangeError('A read runs past the end of its bytes.');
    this.at = at + size;
    return at;
  }

  raw(size: number): Buffer {
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }

  text(size: number): string {
    this.at += size;
    if (size < 0 || this.at > this.end) throw new RangeError('A text runs past the end.');
    return this.bytes.toString('utf8', this.at - size, this.at);
  }

  sizedText(): string {
    return this.text(this.varint());
  }
}
