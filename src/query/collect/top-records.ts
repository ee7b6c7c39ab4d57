import {
  type AttributeColumn,
  DOCUMENT_STRIDE,
  FIELD,
  readAttribute,
  readRecordColumns,
} from '../../index/components/columns';
import type { Reader } from '../../index/pages/reader';
import { columnsOf } from '../../index/search-index';
import { compareScalars, compareStrings } from '../../model/value-order';
import type { Scalar, Value } from '../../model/values';
import { type Request, SCORE, type SortKey } from '../parse/request';
import type { Scored } from '../score';
import type { Source } from '../source';
import { Top } from './top-heap';

export interface Ranked {
  /** The number of its source. */
  at: number;
  record: number;
  /** Its documents' numbers are `[firstDocument, endDocument)`. */
  firstDocument: number;
  endDocument: number;
  score: number;
  hash: number;
  /** One for each sort key; `undefined` for an empty array, which MongoDB puts before null. */
  keys: (Scalar | undefined)[] | undefined;
}

const RANKED_AT_ONCE = 4096;

/** An array sorts by its least item going up, and by its greatest going down. */
function sortValue(value: Value | undefined, direction: number): Scalar | undefined {
  if (!Array.isArray(value)) return value ?? null;
  if (value.length === 0) return undefined;
  return value.reduce((a, b) => (compareScalars(a, b) * direction <= 0 ? a : b));
}

function orderOf(sort: SortKey[], sources: Source[]): (a: Ranked, b: Ranked) => number {
  const typeOf = ({ at, firstDocument }: Ranked): string =>
    sources[at].fields[sources[at].documents[firstDocument * DOCUMENT_STRIDE + FIELD]][0];
  return (a, b) => {
    for (let i = 0; i < sort.length; i++) {
      let order = a.score - b.score;
      if (sort[i][0] !== SCORE) {
        const x = a.keys![i];
        const y = b.keys![i];
        order =
          x === undefined || y === undefined
            ? +(y === undefined) - +(x === undefined)
            : compareScalars(x, y);
      }
      if (order !== 0) return order * sort[i][1];
    }
    // Ties go by the base's hash and the type, which no merge changes.
    return (
      a.hash - b.hash || compareStrings(typeOf(a), typeOf(b)) || a.at - b.at || a.record - b.record
    );
  };
}

/** Most records lose on their score alone, so skipping them is a loop of its own. */
function nextAtLeast(scores: Float32Array, from: number, to: number, least: number): number {
  while (from < to && scores[from] < least) from++;
  return from;
}

/** The records of the requested page, in order. */
export async function pickPage(
  sources: Source[],
  scored: Scored[],
  { sort, offset, limit }: Request,
  reader: Reader,
): Promise<Ranked[]> {
  const total = scored.reduce((sum, { records }) => sum + records.length, 0);
  const size = Math.min(total, offset + limit) - offset;
  if (size <= 0) return [];
  const top = new Top(offset + size, orderOf(sort, sources));
  const bestFirst = sort[0][0] === SCORE && sort[0][1] === -1;
  const found = [...sources.keys()].filter((at) => scored[at].records.length > 0);
  const columns = await reader.settleEach(found, (at) => {
    const blob = columnsOf(sources[at].segment);
    const attributes = sort.map(([field]): AttributeColumn | null =>
      field === SCORE ? null : readAttribute(reader, blob, field)!,
    );
    return { ...readRecordColumns(reader, blob)!, attributes };
  });

  let least = -Infinity;
  for (const [n, at] of found.entries()) {
    const { hashes, firstDocuments, attributes } = columns[n];
    const { records, scores } = scored[at];
    const keysOf = (record: number): Ranked['keys'] =>
      attributes.map((column, i) => sortValue(column?.values[column.codes[record]], sort[i][1]));
    for (let from = 0; from < records.length; from += RANKED_AT_ONCE) {
      const to = Math.min(records.length, from + RANKED_AT_ONCE);
      for (let i = from; (i = nextAtLeast(scores, i, to, least)) < to; i++) {
        const record = records[i];
        const keys = sort.length > 1 ? keysOf(record) : undefined;
        top.offer({
          at,
          record,
          firstDocument: firstDocuments[record],
          endDocument: firstDocuments[record + 1],
          score: scores[i],
          hash: hashes[record],
          keys,
        });
        if (bestFirst) least = top.last?.score ?? least;
      }
      if (reader.pacer.due()) await reader.pacer.rest();
    }
  }
  return top.takeLast(size);
}
