import range from 'lodash/range';
import sumBy from 'lodash/sumBy';
import type { Pacer } from '../../../async/pacer';
import { LARGEST_CHUNK, ROW_SIZE, Triples } from './triples';

// The cells of a row. Its key tells it from rows of other entries that have the same hash.
const HASH = 0;
const KEY = 1;
const VALUE = 2;

/** The radix sort reads a hash of 32 bits as three digits of this size. */
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Rows in the order of their hashes as unsigned numbers. Those with one hash and key are adjacent. */
export class SortedRows {
  readonly length: number;
  private readonly cells: Int32Array;

  constructor(cells: Int32Array) {
    this.cells = cells;
    this.length = cells.length / ROW_SIZE;
  }

  hash(row: number): number {
    return this.cells[row * ROW_SIZE + HASH];
  }

  key(row: number): number {
    return this.cells[row * ROW_SIZE + KEY];
  }

  value(row: number): number {
    return this.cells[row * ROW_SIZE + VALUE];
  }
}

function count(cells: Int32Array, shift: number, counts: Int32Array): void {
  for (let at = 0; at < cells.length; at += ROW_SIZE) {
    counts[((cells[at + HASH] >>> shift) & (DIGITS - 1)) + 1] += ROW_SIZE;
  }
}

function scatter(cells: Int32Array, shift: number, next: Int32Array, into: Int32Array): void {
  for (let at = 0; at < cells.length; at += ROW_SIZE) {
    const digit = (cells[at + HASH] >>> shift) & (DIGITS - 1);
    const to = next[digit];
    into[to + HASH] = cells[at + HASH];
    into[to + KEY] = cells[at + KEY];
    into[to + VALUE] = cells[at + VALUE];
    next[digit] = to + ROW_SIZE;
  }
}

/** Copies the rows of `chunks` to `into`, in the order of one digit of their hashes. */
async function sortByDigit(
  chunks: Int32Array[],
  digit: number,
  into: Int32Array,
  pacer: Pacer,
): Promise<void> {
  const shift = digit * DIGIT_BITS;
  const starts = new Int32Array(DIGITS + 1);
  await pacer.inSteps(chunks.length, 1, (i) => count(chunks[i], shift, starts));
  for (let value = 0; value < DIGITS; value++) starts[value + 1] += starts[value];
  await pacer.inSteps(chunks.length, 1, (i) => scatter(chunks[i], shift, starts, into));
}

/** Brings together each key's rows, among some that have one hash. */
function gatherKeys(run: Int32Array): void {
  const values = new Map<number, number[]>();
  for (let at = 0; at < run.length; at += ROW_SIZE) {
    if (!values.has(run[at + KEY])) values.set(run[at + KEY], []);
    values.get(run[at + KEY])!.push(run[at + VALUE]);
  }
  let at = 0;
  for (const [key, own] of values) {
    for (const value of own) {
      run[at + KEY] = key;
      run[at + VALUE] = value;
      at += ROW_SIZE;
    }
  }
}

/** Two keys seldom share a hash, so a pass that looks for them is cheaper than sorting by key. */
async function separateKeys(cells: Int32Array, pacer: Pacer): Promise<void> {
  let from = 0;
  await pacer.inSteps(cells.length, LARGEST_CHUNK, (_, until) => {
    while (from < until) {
      let to = from + ROW_SIZE;
      let isMixed = false;
      for (; to < cells.length && cells[to + HASH] === cells[from + HASH]; to += ROW_SIZE) {
        isMixed ||= cells[to + KEY] !== cells[from + KEY];
      }
      if (isMixed) gatherKeys(cells.subarray(from, to));
      from = to;
    }
  });
}

function inChunks(cells: Int32Array): Int32Array[] {
  return range(0, cells.length, LARGEST_CHUNK).map((at) => cells.subarray(at, at + LARGEST_CHUNK));
}

/**
 * Gathers the rows of a stored hash table. Looking each up in a table in memory would miss the
 * processor's cache millions of times, whereas a radix sort reads and writes them in order.
 */
export class HashRows {
  private readonly rows = new Triples();

  add(hash: number, key: number, value: number): void {
    this.rows.add(hash, key, value);
  }

  /** Rows with one hash and key keep their order. They are given once, and not kept. */
  async sort(pacer: Pacer): Promise<SortedRows> {
    const chunks = this.rows.take();
    const sorted = new Int32Array(sumBy(chunks, ({ length }) => length));
    await sortByDigit(chunks, 0, sorted, pacer);
    chunks.length = 0; // So that the rows are not in memory three times.
    const spare = new Int32Array(sorted.length);
    await sortByDigit(inChunks(sorted), 1, spare, pacer);
    await sortByDigit(inChunks(spare), 2, sorted, pacer);
    await separateKeys(sorted, pacer);
    return new SortedRows(sorted);
  }
}
