import { ByteReader, ByteWriter } from './bytes';

let serials = 0;

/** An immutable set of a segment's records, by their ordinals. */
export class RecordSet {
  static readonly EMPTY = new RecordSet(new Uint8Array(0), 0);

  /** Tells this set from all others in the process, for cache keys. */
  readonly serial = serials++;
  readonly size: number;
  private readonly bits: Uint8Array;
  private encoded: string | undefined;

  private constructor(bits: Uint8Array, size: number) {
    this.bits = bits;
    this.size = size;
  }

  static decode(text: string): RecordSet {
    const reader = new ByteReader(Buffer.from(text, 'base64'));
    const ordinals: number[] = [];
    for (let ordinal = 0; !reader.done;) ordinals.push((ordinal += reader.varint()));
    return RecordSet.EMPTY.with(ordinals);
  }

  get byteLength(): number {
    return this.bits.length;
  }

  has(ordinal: number): boolean {
    const byte = ordinal >>> 3;
    return byte < this.bits.length && (this.bits[byte] & (1 << (ordinal & 7))) !== 0;
  }

  with(ordinals: ArrayLike<number>): RecordSet {
    if (ordinals.length === 0) return this;
    let length = this.bits.length;
    for (let i = 0; i < ordinals.length; i++) length = Math.max(length, (ordinals[i] >>> 3) + 1);
    const bits = new Uint8Array(length);
    bits.set(this.bits);
    let size = this.size;
    for (let i = 0; i < ordinals.length; i++) {
      const bit = 1 << (ordinals[i] & 7);
      if (!(bits[ordinals[i] >>> 3] & bit)) size++;
      bits[ordinals[i] >>> 3] |= bit;
    }
    return new RecordSet(bits, size);
  }

  toArray(): number[] {
    const ordinals: number[] = [];
    for (let byte = 0; byte < this.bits.length; byte++) {
      for (let rest = this.bits[byte]; rest !== 0; rest &= rest - 1) {
        ordinals.push(byte * 8 + 31 - Math.clz32(rest & -rest));
      }
    }
    return ordinals;
  }

  /** The gaps between the ordinals as varints, in base 64. */
  encode(): string {
    if (this.encoded !== undefined) return this.encoded;
    const writer = new ByteWriter();
    this.toArray().forEach((ordinal, i, all) => writer.varint(ordinal - (i > 0 ? all[i - 1] : 0)));
    return (this.encoded = writer.finish().toString('base64'));
  }
}
