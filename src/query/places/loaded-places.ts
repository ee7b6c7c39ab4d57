// Reading a place costs far more than measuring it. So the places of a run of records are read
// together, and cached for all searches as vectors.

import chunk from 'lodash/chunk';
import range from 'lodash/range';
import type { Pacer } from '../../async/pacer';
import { componentOf } from '../../index/commit/state';
import type { LoadedColumn } from '../../index/components/attributes/attribute-column';
import { ATTRIBUTES } from '../../index/components/attributes/attributes';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { splitPath } from '../../model/attributes';
import { reach } from '../../model/values/paths';
import { type Places, placesIn } from './places';
import { vectorOf } from './sphere';

const CHUNK_BITS = 8;
const CHUNK_RECORDS = 1 << CHUNK_BITS;
/** A place as an object takes twenty times the memory of its vector, so few are held at once. */
const CHUNKS_AT_ONCE = 16;
const BYTES_PER_POINT = 100;

interface Chunk {
  /** Three numbers for each record. They are NaN unless it has just one place. */
  vectors: Float64Array;
  /** By record, for those with several places or a malformed one. */
  others: Map<number, Places>;
  bytes: number;
}

function chunkOf(records: number[], { codes, values }: LoadedColumn, steps: string[]): Chunk {
  const vectors = new Float64Array(CHUNK_RECORDS * 3).fill(NaN);
  const others = new Map<number, Places>();
  let bytes = vectors.byteLength;
  for (const [i, record] of records.entries()) {
    const places = placesIn(reach(values.at(codes.at(record)), steps));
    const { points, isMalformed } = places;
    if (isMalformed || points.length > 1) {
      others.set(record, places);
      bytes += (points.length + 1) * BYTES_PER_POINT;
    } else if (points.length > 0) vectors.set(vectorOf(points[0]), i * 3);
  }
  return { vectors, others, bytes };
}

function chunkNumbersOf(records: Int32Array): number[] {
  const numbers = new Set<number>();
  let last = -1;
  for (let i = 0; i < records.length; i++) {
    const number = records[i] >>> CHUNK_BITS;
    if (number !== last) numbers.add((last = number));
  }
  return [...numbers];
}

/** The places of some of a segment's records. */
export class LoadedPlaces {
  /** By number. */
  constructor(private readonly chunks: Chunk[]) {}

  /** It is NaN unless the record has just one place. */
  gapOf(record: number, x: number, y: number, z: number): number {
    const { vectors } = this.chunks[record >>> CHUNK_BITS];
    const at = (record & (CHUNK_RECORDS - 1)) * 3;
    return (x - vectors[at]) ** 2 + (y - vectors[at + 1]) ** 2 + (z - vectors[at + 2]) ** 2;
  }

  /** For a record with several places or a malformed one. */
  othersOf(record: number): Places | undefined {
    return this.chunks[record >>> CHUNK_BITS].others.get(record);
  }
}

export async function loadPlaces(
  wanted: Int32Array,
  attribute: string,
  reader: SegmentReader,
  pacer: Pacer,
): Promise<LoadedPlaces> {
  const { cache, segment } = reader;
  const blob = componentOf(segment, ATTRIBUTES)!;
  const { steps } = splitPath(attribute);
  const keyOf = (number: number): string => `${number} ${attribute}`;
  const recordsOf = (number: number): number[] =>
    range(number * CHUNK_RECORDS, Math.min(segment.count, (number + 1) * CHUNK_RECORDS));

  const chunks = new Array<Chunk>(Math.ceil(segment.count / CHUNK_RECORDS));
  const lacking: number[] = [];
  for (const number of chunkNumbersOf(wanted)) {
    const cached = cache.ifDecoded<Chunk>(blob, keyOf(number));
    if (cached) chunks[number] = cached;
    else lacking.push(number);
  }
  for (const batch of chunk(lacking, CHUNKS_AT_ONCE)) {
    const column = await reader.columnOf(attribute, pacer);
    const records = Int32Array.from(batch.flatMap(recordsOf));
    const loaded = await column.load(records, pacer, { isOnce: true });
    for (const number of batch) {
      const make = (): Chunk => chunkOf(recordsOf(number), loaded, steps);
      chunks[number] = cache.decoded(blob, keyOf(number), make);
      while (pacer.due()) await pacer.rest();
    }
  }
  return new LoadedPlaces(chunks);
}
