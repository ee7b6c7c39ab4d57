// Comparing two vectors takes a multiplication for each dimension. But vectors that point the same way
// mostly have the same signs, and 32 of those are compared at once.

/** So many words are compared in one step, which is as many as stay in the processor's registers. */
const WORDS_PER_STEP = 6;

/** How many 32-bit words the signs of a vector take. They are padded to whole steps. */
export function signWords(dimensions: number): number {
  return Math.ceil(dimensions / 32 / WORDS_PER_STEP) * WORDS_PER_STEP;
}

/** A bit for each dimension, which is set if the number is positive. */
export function signsOf(numbers: Float32Array | Int8Array): Int32Array {
  const signs = new Int32Array(signWords(numbers.length));
  for (let i = 0; i < numbers.length; i++) signs[i >>> 5] |= Number(numbers[i] > 0) << (i & 31);
  return signs;
}

// Each `| 0` below keeps V8 in 32-bit arithmetic.

/** Counts the set bits of each half of each byte. */
function bitsByNibble(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  return ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
}

function nibblesByByte(word: number): number {
  return ((word & 0x0f0f0f0f) + ((word >>> 4) & 0x0f0f0f0f)) | 0;
}

/** The bits that are set in at least two of three words. */
function carries(a: number, b: number, c: number): number {
  return (a & b) | (c & (a ^ b));
}

/** Three words are first added, bit by bit, into a word of ones and one of twos. That saves a count. */
function countBits(a: number, b: number, c: number, d: number, e: number, f: number): number {
  const ones = (bitsByNibble(a ^ b ^ c) + bitsByNibble(d ^ e ^ f)) | 0;
  const twos = (bitsByNibble(carries(a, b, c)) + bitsByNibble(carries(d, e, f))) | 0;
  const bytes = (nibblesByByte(ones) + (nibblesByByte(twos) << 1)) | 0;
  return Math.imul(bytes, 0x01010101) >>> 24;
}

/** For each `i` in `[from, to)`, sets `distances[i]` to how many signs of `rows[i]` differ from `sought`. */
export function measureDistances(
  sought: Int32Array,
  signs: Int32Array,
  rows: Int32Array,
  distances: Int32Array,
  from: number,
  to: number,
): void {
  const words = sought.length;
  for (let word = 0; word < words; word += WORDS_PER_STEP) {
    const a = sought[word];
    const b = sought[word + 1];
    const c = sought[word + 2];
    const d = sought[word + 3];
    const e = sought[word + 4];
    const f = sought[word + 5];
    for (let i = from; i < to; i++) {
      const at = (Math.imul(rows[i], words) + word) | 0;
      const count = countBits(
        a ^ signs[at],
        b ^ signs[(at + 1) | 0],
        c ^ signs[(at + 2) | 0],
        d ^ signs[(at + 3) | 0],
        e ^ signs[(at + 4) | 0],
        f ^ signs[(at + 5) | 0],
      );
      distances[i] = word === 0 ? count : distances[i] + count;
    }
  }
}
