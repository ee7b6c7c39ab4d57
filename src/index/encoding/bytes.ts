/** A growing byte array. */
export class ByteWriter {
  private bytes = Buffer.allocUnsafe(1024);
  length = 0;

  /** Seven bits a byte, low bits first, for whole numbers below 2^31. */
  varint(value: number): void {
    this.reserve(5);
    while (value > 0x7f) {
      this.bytes[this.length++] = (value & 0x7f) | 0x80;
      value >>>= 7;
    }
    this.bytes[this.length++] = value;
  }

  int32(value: number): void {
    this.reserve(4);
    this.length = this.bytes.writeInt32LE(value, this.length);
  }

  text(value: string): void {
    this.reserve(value.length > 4096 ? Buffer.byteLength(value) : value.length * 3);
    this.length += this.bytes.write(value, this.length);
  }

  /** A text with its size in front. */
  sizedText(value: string): void {
    this.varint(Buffer.byteLength(value));
    this.text(value);
  }

  finish(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const grown = Buffer.allocUnsafe(Math.max(this.bytes.length * 2, this.length + more));
    this.bytes.copy(grown, 0, 0, this.length);
    this.bytes = grown;
  }
}

export function varintSize(value: number): number {
  return value < 0x80 ? 1 : Math.ceil((32 - Math.clz32(value)) / 7);
}

/** Reads what {@link ByteWriter} wrote. Reading past the end throws. */
export class ByteReader {
  private readonly bytes: Buffer;
  at = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  varint(): number {
    let byte = this.bytes[this.at++];
    if (byte < 0x80) return byte;
    let value = byte & 0x7f;
    for (let shift = 7; shift < 35 && this.at < this.bytes.length; shift += 7) {
      byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    throw new RangeError('A number runs past the end of its bytes.');
  }

  int32(): number {
    this.at += 4;
    return this.bytes.readInt32LE(this.at - 4);
  }

  sizedText(): string {
    const size = this.varint();
    this.at += size;
    if (size < 0 || this.at > this.bytes.length) throw new RangeError('A text runs past the end.');
    return this.bytes.toString('utf8', this.at - size, this.at);
  }
}
