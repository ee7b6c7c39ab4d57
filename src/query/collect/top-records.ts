import type { AttributeColumn } from '../../index/components/attribute-column';
import { splitPath } from '../../model/attributes';
import { compareStrings } from '../../model/value-order';
import { compareSortValues, type SortValue, sortValueAt } from '../../model/value-path';
import type { SegmentContext } from '../context/segment-context';
import { AT_ONCE, type Matches } from '../match/query';
import type { Request } from '../parse/request';
import { SCORE, type SortKey } from '../parse/sort';
import type { Collector } from './collector';
import { TopHeap } from './top-heap';

export interface Ranked {
  segment: SegmentContext;
  record: number;
  /** In single precision, which lets equal texts tie whatever the order in which their scores were added. */
  score: number;
  hash: number;
  /** One for each sort key that is an attribute, in its place. */
  values: SortValue[];
}

const NO_VALUES: SortValue[] = [];
/** Finding a sort value inside arrays of objects costs far more than comparing a score. */
const SORTED_AT_ONCE = 512;

function compareRanked(sort: SortKey[], a: Ranked, b: Ranked): number {
  for (let i = 0; i < sort.length; i++) {
    const order =
      sort[i][0] === SCORE ? a.score - b.score : compareSortValues(a.values[i], b.values[i]);
    if (order !== 0) return order * sort[i][1];
  }
  // Ties go by the base's hash and the type, which no merge changes.
  return (
    a.hash - b.hash ||
    compareStrings(a.segment.columns.typeOf(a.record), b.segment.columns.typeOf(b.record)) ||
    compareStrings(a.segment.reader.segment.id, b.segment.reader.segment.id) ||
    a.record - b.record
  );
}

/** Picks the records that `sort`, `offset` and `limit` ask for, in order. */
export class TopRecordsCollector implements Collector<Ranked[]> {
  private readonly sort: SortKey[];
  /** For each sort key, the steps inside its column. */
  private readonly steps: string[][];
  private readonly offset: number;
  private readonly heap: TopHeap<Ranked>;

  constructor({ sort, offset, limit }: Pick<Request, 'sort' | 'offset' | 'limit'>) {
    this.sort = sort;
    this.steps = sort.map(([name]) => splitPath(name).steps);
    this.offset = offset;
    this.heap = new TopHeap(limit > 0 ? offset + limit : 0, (a, b) => compareRanked(sort, a, b));
  }

  async collect(segment: SegmentContext, matches: Matches): Promise<void> {
    const { pacer } = segment.workspace;
    const columnOf = async ([name]: SortKey): Promise<AttributeColumn | undefined> =>
      name === SCORE ? undefined : segment.reader.columnOf(name, pacer);
    const columns = this.sort.length > 1 ? await Promise.all(this.sort.map(columnOf)) : [];
    await pacer.inSteps(matches.length, columns.length > 0 ? SORTED_AT_ONCE : AT_ONCE, (from, to) =>
      this.offer(segment, matches, columns, from, to),
    );
  }

  result(): Ranked[] {
    return this.heap.takeLast(this.heap.length - this.offset);
  }

  private offer(
    segment: SegmentContext,
    { records, scores }: Matches,
    columns: (AttributeColumn | undefined)[],
    from: number,
    to: number,
  ): void {
    const { hashes } = segment.columns.records;
    let least = this.leastScore();
    for (let i = from; i < to; i++) {
      const score = Math.fround(scores[i]);
      if (score < least) continue;
      const record = records[i];
      const values = columns.length > 0 ? this.valuesOf(record, columns) : NO_VALUES;
      this.heap.offer({ segment, record, score, hash: hashes[record], values });
      least = this.leastScore();
    }
  }

  /** Most records lose on their score alone, when that comes first. */
  private leastScore(): number {
    const [name, direction] = this.sort[0];
    return name === SCORE && direction === -1 ? (this.heap.last?.score ?? -Infinity) : -Infinity;
  }

  private valuesOf(record: number, columns: (AttributeColumn | undefined)[]): SortValue[] {
    return columns.map((column, i) =>
      sortValueAt(column?.values[column.codes[record]], this.steps[i], this.sort[i][1]),
    );
  }
}
