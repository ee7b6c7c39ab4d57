import minBy from 'lodash/minBy';
import sum from 'lodash/sum';
import sumBy from 'lodash/sumBy';
import { LRUCache } from 'lru-cache';
import type { Pacer } from '../../async/pacer';
import { componentOf } from '../../index/commit/state';
import { COLUMNS, type Columns } from '../../index/components/columns/columns';
import { IntList } from '../../index/encoding/building/int-list';
import { RecordSet } from '../../index/encoding/record-set';
import { ENTRY_OVERHEAD } from '../../index/pages/clock-cache';
import { readEach } from '../../index/pages/missing-pages';
import type { SegmentReader } from '../../index/segment/segment-reader';

/** Sums over some records of a segment. */
export interface FieldTotals {
  /** Roughly the memory that these totals take, for the cache that holds them. */
  bytes: number;
  documentCount: number;
  /** In words. */
  length: number;
  /** By field: the number of documents, and their length in words. */
  documents: number[];
  lengths: number[];
  /** A bit for each place in `LANGUAGES` that a document has. */
  languages: number;
}

/** A set whose documents have been counted, by shape. */
interface Counted {
  records: RecordSet;
  shapes: Int32Array;
}

const SETS_KEPT = 4;
/** A field has two numbers in the totals, of 8 bytes each. */
const BYTES_PER_FIELD = 16;

const NO_TOTALS: FieldTotals = {
  bytes: 0,
  documentCount: 0,
  length: 0,
  documents: [],
  lengths: [],
  languages: 0,
};

/** Records whose documents are added to the counts, with 1, or taken from them, with -1. */
type Change = [records: Int32Array, amount: number];

function changesFrom(start: RecordSet | undefined, records: RecordSet): Change[] {
  if (!start) return [[records.toArray(), 1]];
  const [added, removed] = [new IntList(), new IntList()];
  records.forEachDifference(start, (record, isAdded) => (isAdded ? added : removed).push(record));
  return [
    [added.view(), 1],
    [removed.view(), -1],
  ];
}

/** How many documents of each shape there are after the changes. It reads pages. */
function countShapes(columns: Columns, changes: Change[], start?: Int32Array): Int32Array {
  const counts = start?.slice() ?? new Int32Array(columns.shapes.count);
  readEach(changes, ([records, amount]) =>
    columns.shapesOf(records).tally(records, counts, amount),
  );
  return counts;
}

const bytesOf = ({ records, shapes }: Counted): number =>
  records.toBitmap().length + shapes.byteLength + ENTRY_OVERHEAD;

function totalsOf({ fields, shapes }: Columns, counts: Int32Array): FieldTotals {
  const documents = fields.map(() => 0);
  const lengths = fields.map(() => 0);
  let documentCount = 0;
  let languages = 0;
  for (let shape = 0; shape < counts.length; shape++) {
    if (counts[shape] === 0) continue;
    documentCount += counts[shape];
    documents[shapes.fields[shape]] += counts[shape];
    lengths[shapes.fields[shape]] += counts[shape] * shapes.lengths[shape];
    languages |= 1 << shapes.languages[shape];
  }
  return {
    bytes: fields.length * BYTES_PER_FIELD,
    documentCount,
    length: sum(lengths),
    documents,
    lengths,
    languages,
  };
}

/**
 * Sums up sets of records. A large set is nearly always close to one that has been counted: the whole
 * segment, the same set with a record deleted, or another user's with the same public records. So a
 * few large sets are kept for each segment, and only the difference from the nearest is counted.
 */
export class TotalsCounter {
  /** By the segment's id, and the version of its columns, which number the shapes. */
  private readonly kept: LRUCache<string, Counted[]>;

  constructor(bytes: number) {
    this.kept = new LRUCache({ maxSize: bytes, sizeCalculation: (sets) => sumBy(sets, bytesOf) });
  }

  /** It fetches its own pages. */
  async count(reader: SegmentReader, records: RecordSet, pacer?: Pacer): Promise<FieldTotals> {
    if (records.size === 0) return NO_TOTALS;
    const { segment, cache } = reader;
    const columns = await cache.withPages(() => reader.columns, pacer);
    if (records.size === segment.count) return totalsOf(columns, columns.shapes.documents);

    const key = `${segment.id} ${componentOf(segment, COLUMNS)!.version}`;
    const isKept = !records.isSparse && !segment.records.local;
    const kept = (isKept && this.kept.get(key)) || [];
    const isMost = records.size > segment.count / 2;
    const whole = isMost
      ? [{ records: RecordSet.all(segment.count), shapes: columns.shapes.documents }]
      : [];
    const distanceTo = (other: Counted): number => records.estimateDistance(other.records);
    const nearest = minBy([...kept, ...whole], distanceTo);
    const start = nearest && distanceTo(nearest) < records.size / 2 ? nearest : undefined;

    const changes = changesFrom(start?.records, records);
    const shapes = await cache.withPages(() => countShapes(columns, changes, start?.shapes), pacer);
    if (isKept) {
      const others = kept.filter((other) => other !== start);
      this.kept.set(key, [{ records, shapes }, ...others].slice(0, SETS_KEPT));
    }
    return totalsOf(columns, shapes);
  }
}
