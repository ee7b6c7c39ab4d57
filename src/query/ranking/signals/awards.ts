import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import type { SignalKind } from '../../../types';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import { ScoreSums } from '../../match/score-sums';

export interface Award {
  kind: SignalKind;
  units: number;
  /** The document that earned it, if one did. */
  place?: number;
}

const KIND_NUMBERS: Record<SignalKind, number> = { whole: 0, start: 1, all: 2, small: 3 };
const KINDS = Object.keys(KIND_NUMBERS) as SignalKind[];
const NO_PLACE = -1;
const FIRST_ROWS = 64;

// The cells of a row.
const RECORD = 0;
const KIND = 1;
const UNITS = 2;
const PLACE = 3;
const ROW_SIZE = 4;

/**
 * What one signal has handed out in one segment. A record keeps its highest award. Awards are rows in
 * the search's arena and not objects, because a short prefix earns one in a tenth of all records.
 */
export class Awards {
  private readonly segment: SegmentContext;
  private cells: Float64Array;
  private used = 0;

  constructor(segment: SegmentContext) {
    this.segment = segment;
    this.cells = segment.workspace.arena.floats(FIRST_ROWS * ROW_SIZE);
  }

  get isEmpty(): boolean {
    return this.used === 0;
  }

  add(record: number, kind: SignalKind, units: number, place = NO_PLACE): void {
    if (this.used === this.cells.length) this.reserve(this.used / ROW_SIZE);
    const { cells, used } = this;
    cells[used + RECORD] = record;
    cells[used + KIND] = KIND_NUMBERS[kind];
    cells[used + UNITS] = units;
    cells[used + PLACE] = place;
    this.used += ROW_SIZE;
  }

  /** Each record's units, as its score. */
  highest(into: Arena): ScoreSums {
    const { cells, used, segment } = this;
    segment.workspace.budget.spend(PRICES.sum, used / ROW_SIZE);
    const highest = new ScoreSums(segment, used / ROW_SIZE, into);
    for (let row = 0; row < used; row += ROW_SIZE)
      highest.raise(cells[row + RECORD], cells[row + UNITS]);
    return highest;
  }

  /** The awards of some records, in full. */
  of(wanted: RecordSet): Map<number, Award> {
    const { cells, used } = this;
    const awards = new Map<number, Award>();
    for (let row = 0; row < used; row += ROW_SIZE) {
      if (!wanted.has(cells[row + RECORD])) continue;
      const [record, kind, units, place] = cells.subarray(row, row + ROW_SIZE);
      if (units <= (awards.get(record)?.units ?? 0)) continue;
      awards.set(record, {
        kind: KINDS[kind],
        units,
        place: place === NO_PLACE ? undefined : place,
      });
    }
    return awards;
  }

  /** Makes room for so many more awards. */
  reserve(count: number): void {
    const larger = this.segment.workspace.arena.floats(this.used + count * ROW_SIZE);
    larger.set(this.cells.subarray(0, this.used));
    this.cells = larger;
  }
}
