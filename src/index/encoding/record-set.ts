import type { Arena } from './arena';
import { ByteReader, ByteWriter } from './bytes';

/** Counts the set bits by summing them in pairs, then in fours, and then in bytes. */
export function countBits(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** How many 32-bit words hold a bit for each of so many records. */
export const wordsFor = (records: number): number => (records + 31) >>> 5;

function zeroBits(records: number, arena?: Arena): Int32Array {
  const length = wordsFor(records);
  return arena?.ints(length).fill(0) ?? new Int32Array(length);
}

/** The ordinal after the last of some ascending ones. */
const endOf = (records: Int32Array): number => (records.at(-1) ?? -1) + 1;

/** The records must be ascending. */
function bitsOf(records: Int32Array, arena?: Arena): Int32Array {
  const bits = zeroBits(endOf(records), arena);
  for (let i = 0; i < records.length; i++) bits[records[i] >>> 5] |= 1 << (records[i] & 31);
  return bits;
}

/** A set in whichever form takes less memory, for keeping. */
export interface PackedSet {
  bytes: number;
  /** With an arena, the set is good only for as long as that one's arrays are. */
  unpack(arena?: Arena): RecordSet;
}

/**
 * A set of one segment's records, as a bit for each ordinal. Only the code that made a set may
 * change it, and only before using it, because its size and its encoding are cached.
 */
export class RecordSet {
  static readonly EMPTY = RecordSet.none(0);

  /** A set that was made from a list gets them when they are first needed. */
  private bits: Int32Array | undefined;
  /** Its records, if it was made from them. A user's few records are then never sought among the bits. */
  private readonly list: Int32Array | undefined;
  private knownSize: number;
  private encoded: string | undefined = undefined;

  private constructor(bits: Int32Array | undefined, list?: Int32Array) {
    this.bits = bits;
    this.list = list;
    this.knownSize = list?.length ?? -1;
  }

  /** An empty set with room for ordinals below `records`. */
  static none(records: number, arena?: Arena): RecordSet {
    return new RecordSet(zeroBits(records, arena));
  }

  static all(records: number): RecordSet {
    const set = RecordSet.none(records);
    set.words.fill(-1, 0, records >>> 5);
    for (let record = records & ~31; record < records; record++) set.add(record);
    return set;
  }

  /**
   * The records must be distinct and ascending. The set keeps their array, and may not be changed.
   * Fresh memory for its bits would cost more than all else, so an arena is worth giving.
   */
  static fromList(records: Int32Array, arena?: Arena): RecordSet {
    return new RecordSet(arena && bitsOf(records, arena), records);
  }

  static fromBitmap(bytes: Uint8Array): RecordSet {
    const set = RecordSet.none(bytes.length * 8);
    set.toBitmap().set(bytes);
    return set;
  }

  /** Reads what {@link encode} wrote. */
  static decode(text: string): RecordSet {
    const gaps = new ByteReader(Buffer.from(text, 'base64'));
    const records: number[] = [];
    while (!gaps.done) {
      const gap = gaps.varint();
      const last = records.at(-1);
      if (gap > 0 || last === undefined) records.push((last ?? 0) + gap);
      else for (let i = 1, more = gaps.varint(); i <= more; i++) records.push(last + i);
    }
    return RecordSet.EMPTY.with(records);
  }

  get size(): number {
    if (this.knownSize >= 0) return this.knownSize;
    const { words } = this;
    let size = 0;
    for (let i = 0; i < words.length; i++) if (words[i] !== 0) size += countBits(words[i]);
    this.knownSize = size;
    return size;
  }

  /** Whether a list of its records is shorter than its bits. */
  get isSparse(): boolean {
    const { list } = this;
    return this.size < (list ? wordsFor(endOf(list)) : this.words.length);
  }

  add(record: number): void {
    this.words[record >>> 5] |= 1 << (record & 31);
  }

  /** Adds a record, and gives 1 if the set lacked it, or else 0. */
  addNew(record: number): number {
    const words = this.bits ?? this.words;
    const word = words[record >>> 5];
    words[record >>> 5] = word | (1 << (record & 31));
    return (~word >>> (record & 31)) & 1;
  }

  /** Adds the first `length` of a list. */
  addEach(records: ArrayLike<number>, length: number): void {
    for (let i = 0; i < length; i++) this.add(records[i]);
  }

  addAll(other: RecordSet): void {
    const { words } = this;
    const length = Math.min(words.length, other.words.length);
    for (let i = 0; i < length; i++) words[i] |= other.words[i];
    this.knownSize = -1;
  }

  has(record: number): boolean {
    // This runs for every posting, and V8 does not always inline the getter.
    const words = this.bits ?? this.words;
    const word = record >>> 5;
    return word < words.length && (words[word] & (1 << (record & 31))) !== 0;
  }

  hasAll(other: RecordSet): boolean {
    if (other.list) return this.placesIn(other.list, other.size).length === other.size;
    const { words } = this;
    const others = other.words;
    for (let i = 0; i < others.length; i++) {
      if ((others[i] & ~(i < words.length ? words[i] : 0)) !== 0) return false;
    }
    return true;
  }

  /** Where in the first `length` of a list its records stand. */
  placesIn(records: Int32Array, length: number): number[] {
    const { words } = this;
    const wordCount = words.length;
    const places: number[] = [];
    for (let i = 0; i < length; i++) {
      const word = records[i] >>> 5;
      if (word < wordCount && (words[word] & (1 << (records[i] & 31))) !== 0) places.push(i);
    }
    return places;
  }

  /** False only if it has no record from `first` to `last`. */
  mayHaveBetween(first: number, last: number): boolean {
    const { words } = this;
    const end = Math.min(words.length, (last >>> 5) + 1);
    for (let i = first >>> 5; i < end; i++) if (words[i] !== 0) return true;
    return false;
  }

  with(records: ArrayLike<number>): RecordSet {
    if (records.length === 0) return this;
    let end = this.words.length * 32;
    for (let i = 0; i < records.length; i++) end = Math.max(end, records[i] + 1);
    const set = RecordSet.none(end);
    set.words.set(this.words);
    set.addEach(records, records.length);
    return set;
  }

  /** The result may be shared, and must not be changed. */
  intersect(other: RecordSet): RecordSet {
    const { list } = this;
    if (list) {
      const kept = other.placesIn(list, list.length);
      if (kept.length === list.length) return this;
      return RecordSet.fromList(Int32Array.from(kept, (place) => list[place]));
    }
    const [own, others] = [this.words, other.words];
    const length = Math.min(own.length, others.length);
    const words = new Int32Array(length);
    let size = 0;
    for (let i = 0; i < length; i++) {
      const word = own[i] & others[i];
      words[i] = word;
      if (word !== 0) size += countBits(word);
    }
    if (size === 0) return RecordSet.EMPTY;
    const common = new RecordSet(words);
    common.knownSize = size;
    return common;
  }

  minus(other: RecordSet): RecordSet {
    if (other === RecordSet.EMPTY) return this;
    const words = this.words.slice();
    const length = Math.min(words.length, other.words.length);
    for (let i = 0; i < length; i++) words[i] &= ~other.words[i];
    return new RecordSet(words);
  }

  /** Visits the records that are in just one of the two sets, and says whether that is this one. */
  forEachDifference(other: RecordSet, visit: (record: number, isOwn: boolean) => void): void {
    const [own, others] = [this.words, other.words];
    for (let i = 0; i < own.length || i < others.length; i++) {
      const word = i < own.length ? own[i] : 0;
      for (let rest = word ^ (i < others.length ? others[i] : 0); rest !== 0; rest &= rest - 1) {
        const bit = rest & -rest;
        visit(i * 32 + 31 - Math.clz32(bit), (word & bit) !== 0);
      }
    }
  }

  /** About how many records are in just one of the two sets, judged by a sample. */
  estimateDistance(other: RecordSet): number {
    const length = Math.min(this.words.length, other.words.length);
    const step = (length >>> 7) + 1;
    let distance = 0;
    for (let i = 0; i < length; i += step) distance += countBits(this.words[i] ^ other.words[i]);
    return distance * step;
  }

  /** Its records, ascending. An array that is given must have its size. */
  toArray(records: Int32Array = new Int32Array(this.size)): Int32Array {
    if (this.list) {
      records.set(this.list);
      return records;
    }
    const { words } = this;
    let length = 0;
    for (let i = 0; i < words.length; i++) {
      // `rest & -rest` is the lowest set bit, and `rest & (rest - 1)` clears it.
      for (let rest = words[i]; rest !== 0; rest &= rest - 1) {
        records[length++] = i * 32 + 31 - Math.clz32(rest & -rest);
      }
    }
    return records;
  }

  /** Its own bits, eight records to a byte. This assumes a little-endian machine. */
  toBitmap(): Uint8Array {
    return new Uint8Array(this.words.buffer, this.words.byteOffset, this.words.byteLength);
  }

  pack(): PackedSet {
    if (!this.isSparse) return { bytes: this.words.byteLength, unpack: () => this };
    return packList(this.toArray());
  }

  /** The gaps between its records as varints, in base 64. A 0 and a count stand for so many gaps of 1. */
  encode(): string {
    if (this.encoded !== undefined) return this.encoded;
    const out = new ByteWriter();
    const records = this.toArray();
    for (let i = 0; i < records.length; i++) {
      out.varint(i > 0 ? records[i] - records[i - 1] : records[i]);
      let more = 0;
      while (i + more + 1 < records.length && records[i + more + 1] === records[i] + more + 1)
        more++;
      if (more < 2) continue;
      out.varint(0);
      out.varint(more);
      i += more;
    }
    this.encoded = out.finish().toString('base64');
    return this.encoded;
  }

  private get words(): Int32Array {
    this.bits ??= bitsOf(this.list!);
    return this.bits;
  }
}

/** Apart from the class, so that the closure does not keep the bits alive. */
function packList(records: Int32Array): PackedSet {
  return { bytes: records.byteLength, unpack: (arena) => RecordSet.fromList(records, arena) };
}
