import minBy from 'lodash/minBy';
import sum from 'lodash/sum';
import type { Columns } from '../../index/components/columns/columns';
import type { RecordSet } from '../../index/encoding/record-set';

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

/** How many documents of each shape the records have. */
function countShapes(columns: Columns, records: Int32Array): Int32Array {
  const { documentShapes } = columns;
  const { firstDocuments } = columns.records;
  // A user's records lie far apart, so each read waits for memory. In a loop of their own the waits overlap.
  const firsts = new Int32Array(records.length);
  for (let i = 0; i < records.length; i++) firsts[i] = firstDocuments[records[i]];
  const shapes = new Int32Array(columns.shapes.count);
  for (let i = 0; i < records.length; i++) {
    const end = firstDocuments[records[i] + 1];
    for (let document = firsts[i]; document < end; document++) shapes[documentShapes[document]]++;
  }
  return shapes;
}

/** The same, from the counts of a set that differs little. */
function recountShapes(columns: Columns, records: RecordSet, start: Counted): Int32Array {
  const { documentShapes } = columns;
  const { firstDocuments } = columns.records;
  const shapes = start.shapes.slice();
  records.forEachDifference(start.records, (record, isAdded) => {
    for (let document = firstDocuments[record]; document < firstDocuments[record + 1]; document++) {
      shapes[documentShapes[document]] += isAdded ? 1 : -1;
    }
  });
  return shapes;
}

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
 * Sums up sets of records. A large set is nearly always close to one that was counted before: the
 * same with a record deleted, or another user's with the same public records. So a few large sets
 * are kept for each segment, and only the difference from the nearest is counted.
 */
export class TotalsCounter {
  private readonly kept = new WeakMap<Columns, Counted[]>();

  count(columns: Columns, records: RecordSet): FieldTotals {
    const kept = records.isSparse ? [] : (this.kept.get(columns) ?? []);
    const distanceTo = (other: Counted): number => records.estimateDistance(other.records);
    const nearest = minBy(kept, distanceTo);
    const start = nearest && distanceTo(nearest) < records.size / 2 ? nearest : undefined;

    const shapes = start
      ? recountShapes(columns, records, start)
      : countShapes(columns, records.toArray());
    if (!records.isSparse) {
      const others = kept.filter((other) => other !== start);
      this.kept.set(columns, [{ records, shapes }, ...others].slice(0, SETS_KEPT));
    }
    return totalsOf(columns, shapes);
  }
}
