import { Pacer } from '../../async/pacer';
import { VECTORS_COLLECTION } from '../../store/store';
import type { Blob, Content } from '../pages/blob';
import type { BlobReader } from '../pages/blob-reader';
import { signsOf, signWords } from './signs';
import { KEY_BYTES, TextKeys } from './text-keys';
import { rowBytes, StoredVector } from './vector';

/** A search reads a few hundred vectors from all over the packs, so a page holds few. */
const PAGE_BYTES = 8192;
const ENTRIES_AT_ONCE = 256;

interface PackHeader {
  count: number;
  dimensions: number;
}

/** A text's key and the row of its vector. */
export interface Entry {
  key: Buffer;
  row: Buffer;
}

/** A pack has all its keys, then all its signs, and then all its rows. */
function layoutOf({ count, dimensions }: PackHeader): { signs: number; rows: number; end: number } {
  const signs = count * KEY_BYTES;
  const rows = signs + count * signWords(dimensions) * Int32Array.BYTES_PER_ELEMENT;
  return { signs, rows, end: rows + count * rowBytes(dimensions) };
}

export async function writePack(entries: Entry[], dimensions: number): Promise<Content> {
  const header = { count: entries.length, dimensions };
  const json = JSON.stringify(header);
  const layout = layoutOf(header);
  const data = Buffer.allocUnsafeSlow(layout.end + json.length);
  const signs = new Int32Array(data.buffer, layout.signs, entries.length * signWords(dimensions));
  await new Pacer().inSteps(entries.length, ENTRIES_AT_ONCE, (from, to) => {
    for (let i = from; i < to; i++) {
      const { key, row } = entries[i];
      data.set(key, i * KEY_BYTES);
      signs.set(signsOf(new StoredVector(row, 0, dimensions).bytes), i * signWords(dimensions));
      data.set(row, layout.rows + i * row.length);
    }
  });
  data.write(json, layout.end);
  const head = layout.end;
  return { collection: VECTORS_COLLECTION, version: '1', data, head, pageSize: PAGE_BYTES };
}

/** An immutable set of vectors. Their keys and signs are in memory, and their rows stay in pages. */
export class Pack {
  readonly bytes: number;
  readonly blob: Blob;
  readonly count: number;
  readonly keys: TextKeys;
  /** The signs of one vector after another; see `signsOf`. */
  readonly signs: Int32Array;
  readonly dimensions: number;
  private readonly reader: BlobReader;
  private readonly rowsStart: number;

  constructor(reader: BlobReader) {
    const header = reader.header<PackHeader>();
    const layout = layoutOf(header);
    const input = reader.read(0, layout.rows);
    this.blob = reader.blob;
    this.count = header.count;
    this.dimensions = header.dimensions;
    this.keys = new TextKeys(input, header.count);
    this.signs = new Int32Array(header.count * signWords(header.dimensions));
    new Uint8Array(this.signs.buffer).set(input.raw(this.signs.byteLength));
    this.reader = reader;
    this.rowsStart = layout.rows;
    this.bytes = header.count * TextKeys.BYTES_PER_KEY + this.signs.byteLength;
  }

  /** It reads a page, and so belongs inside `withPages`. */
  vectorAt(row: number): StoredVector {
    const { bytes, at } = this.reader.read(this.startOf(row), this.startOf(row + 1));
    return new StoredVector(bytes, at, this.dimensions);
  }

  /** `data` is the whole blob. */
  entryAt(row: number, data: Buffer): Entry {
    return {
      key: data.subarray(row * KEY_BYTES, (row + 1) * KEY_BYTES),
      row: data.subarray(this.startOf(row), this.startOf(row + 1)),
    };
  }

  private startOf(row: number): number {
    return this.rowsStart + row * rowBytes(this.dimensions);
  }
}
