// An array of numbers of one width is read straight from the pages that it lies on, so an operation
// pays for the pages that it needs, and nothing is decoded or kept twice.

import type { BlobReader } from '../pages/blob-reader';
import { MissingPages, type PageRequest } from '../pages/missing-pages';
import type { ByteWriter } from './bytes';

/**
 * A number is `base`, plus `slope` times its index, plus what is stored for it in `width` bytes. So
 * numbers that grow evenly take few bytes or none. A width of 8 is for floats, which are stored whole.
 */
export type NumbersLayout = [
  start: number,
  count: number,
  width: number,
  base: number,
  slope: number,
];

const FLOAT_WIDTH = 8;
const WIDTHS = [0, 1, 2, 4, FLOAT_WIDTH];

/** With so many reads for each page, taking all pages is quicker than finding those that are needed. */
const READS_PER_PAGE = 64;

interface Fit {
  width: number;
  base: number;
  slope: number;
}

function fit(values: Int32Array, slope: number): Fit {
  let least = values[0] ?? 0;
  let most = least;
  for (let i = 1; i < values.length; i++) {
    const rest = values[i] - ((slope * i) | 0);
    if (rest < least) least = rest;
    if (rest > most) most = rest;
  }
  const width = [0, 1, 2].find((bytes) => most - least < 256 ** bytes);
  return width === undefined ? { width: 4, base: 0, slope: 0 } : { width, base: least, slope };
}

/** Pages have a power of two of bytes, so a number at a multiple of its width lies on one page. */
function align(out: ByteWriter, width: number): number {
  while (width > 0 && out.length % width !== 0) out.fixed(0, 1);
  return out.length;
}

export function writeInts(out: ByteWriter, values: Int32Array): NumbersLayout {
  const last = values.length - 1;
  const level = fit(values, 0);
  const rising = last > 0 ? fit(values, (values[last] - values[0]) / last) : level;
  const { width, base, slope } = rising.width < level.width ? rising : level;
  const start = align(out, width);
  if (width > 0) {
    const rests = new Int32Array(values.length);
    for (let i = 0; i <= last; i++) rests[i] = values[i] - base - ((slope * i) | 0);
    out.fixedAll(rests, 0, rests.length, width);
  }
  return [start, values.length, width, base, slope];
}

export function writeFloats(out: ByteWriter, values: Float64Array): NumbersLayout {
  const start = align(out, FLOAT_WIDTH);
  const bytes = Buffer.allocUnsafe(values.length * FLOAT_WIDTH);
  // NaN has many bit patterns, and a build must always give the same bytes.
  const nan = Buffer.from('000000000000f87f', 'hex');
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) bytes.set(nan, i * FLOAT_WIDTH);
    else bytes.writeDoubleLE(values[i], i * FLOAT_WIDTH);
  }
  out.raw(bytes);
  return [start, values.length, FLOAT_WIDTH, 0, 0];
}

function notLoaded(index: number): never {
  throw new RangeError(`The number at ${index} was read without having been loaded.`);
}

/**
 * Some numbers of a stored array. It holds their pages, so it can be read outside `withPages`, and
 * should be let go soon.
 */
export class LoadedNumbers {
  private readonly pages: (DataView | undefined)[];
  /** Counted from the start of the first of `pages`. */
  private readonly start: number;
  private readonly width: number;
  private readonly base: number;
  private readonly slope: number;
  private readonly pageBits: number;
  private readonly pageMask: number;

  constructor(layout: NumbersLayout, pageSize: number, pages: (DataView | undefined)[]) {
    this.pages = pages;
    // The layout may be an array of floats, and V8 would then compute with those.
    this.start = (layout[0] % pageSize) | 0;
    this.width = layout[2] | 0;
    this.base = layout[3] | 0;
    this.slope = layout[4];
    this.pageBits = 31 - Math.clz32(pageSize);
    this.pageMask = (pageSize - 1) | 0;
  }

  at(index: number): number {
    const { width } = this;
    const line = this.base + ((this.slope * index) | 0);
    if (width === 0) return line | 0;
    const place = this.start + index * width;
    const page = this.pages[place >>> this.pageBits] ?? notLoaded(index);
    const at = place & this.pageMask;
    if (width === 1) return (line + page.getUint8(at)) | 0;
    return width === 2 ? (line + page.getUint16(at, true)) | 0 : page.getInt32(at, true);
  }

  floatAt(index: number): number {
    const place = this.start + index * FLOAT_WIDTH;
    const page = this.pages[place >>> this.pageBits] ?? notLoaded(index);
    return page.getFloat64(place & this.pageMask, true);
  }

  /** The whole numbers at some indexes. */
  gather(indexes: Int32Array): Int32Array {
    const values = new Int32Array(indexes.length);
    for (let i = 0; i < indexes.length; i++) values[i] = this.at(indexes[i]);
    return values;
  }
}

/** An array that {@link writeInts} or {@link writeFloats} wrote. Loading reads pages. */
export class StoredNumbers {
  readonly count: number;
  private readonly blob: BlobReader;
  private readonly layout: NumbersLayout;
  private readonly firstPage: number;
  private readonly pageCount: number;
  /** Set if no byte is stored, so that there is nothing to load. */
  private readonly computed: LoadedNumbers | undefined;

  constructor(blob: BlobReader, layout: NumbersLayout) {
    const [start, count, width] = layout;
    const end = start + count * width;
    if (!(WIDTHS.includes(width) && start >= 0 && count >= 0 && end <= blob.blob.head))
      throw blob.damaged();
    this.count = count;
    this.blob = blob;
    this.layout = layout;
    this.firstPage = Math.floor(start / blob.pageSize);
    this.pageCount = Math.ceil(end / blob.pageSize) - this.firstPage;
    this.computed = start === end ? this.loaded([]) : undefined;
  }

  /** The numbers at these indexes, and the `more` that follow each. */
  load(indexes: Int32Array, more = 0): LoadedNumbers {
    const all = this.allIfHandy(indexes.length);
    if (all) return all;
    const { count, blob } = this;
    const width = this.layout[2] | 0;
    const start = (this.layout[0] % blob.pageSize) | 0;
    const pageBits = 31 - Math.clz32(blob.pageSize);
    const pages = new Array<DataView | undefined>(this.pageCount);
    let missing: Set<number> | undefined;
    for (let i = 0; i < indexes.length; i++) {
      const index = indexes[i];
      if (index < 0 || index + more >= count) throw blob.damaged();
      const last = (start + (index + more) * width) >>> pageBits;
      for (let page = (start + index * width) >>> pageBits; page <= last; page++) {
        if (pages[page] !== undefined || missing?.has(page)) continue;
        pages[page] = blob.view(this.firstPage + page);
        if (pages[page] === undefined) (missing ??= new Set()).add(page);
      }
    }
    if (missing) throw new MissingPages(Array.from(missing, (page) => this.requestFor(page)));
    return this.loaded(pages);
  }

  loadAll(): LoadedNumbers {
    if (this.computed) return this.computed;
    const pages = Array.from({ length: this.pageCount }, (_, page) =>
      this.blob.view(this.firstPage + page),
    );
    const missing = pages.flatMap((view, page) => (view ? [] : this.requestFor(page)));
    if (missing.length > 0) throw new MissingPages(missing);
    return this.loaded(pages);
  }

  /** All numbers, if they are in memory and so many `reads` will follow that picking would not pay. */
  allIfHandy(reads: number): LoadedNumbers | undefined {
    if (this.computed || reads < this.pageCount * READS_PER_PAGE) return this.computed;
    const pages = new Array<DataView | undefined>(this.pageCount);
    for (let page = 0; page < pages.length; page++) {
      pages[page] = this.blob.view(this.firstPage + page);
      if (pages[page] === undefined) return undefined;
    }
    return this.loaded(pages);
  }

  /** One whole number. */
  read(index: number): number {
    const [start, count, width, base, slope] = this.layout;
    if (!(index >= 0 && index < count)) throw this.blob.damaged();
    const at = start + index * width;
    const rest = width > 0 ? this.blob.read(at, at + width).fixed(width) : 0;
    return (base + ((slope * index) | 0) + rest) | 0;
  }

  private loaded(pages: (DataView | undefined)[]): LoadedNumbers {
    return new LoadedNumbers(this.layout, this.blob.pageSize, pages);
  }

  private requestFor(page: number): PageRequest {
    return { blob: this.blob.blob, page: this.firstPage + page };
  }
}
