import type { RecordSet } from '../../index/encoding/record-set';
import type { SignalKind } from '../../types';
import type { SegmentContext } from '../context/segment-context';
import { ScoreSums } from '../match/score-sums';

export interface Award {
  kind: SignalKind;
  units: number;
  /** The document that earned it, if one did. */
  place?: number;
}

/**
 * What one signal has handed out in one segment. A record keeps its highest award. Awards are kept
 * in parallel arrays and not as objects, because a short prefix earns one in a tenth of all records.
 */
export class Awards {
  private readonly records: number[] = [];
  private readonly kinds: SignalKind[] = [];
  private readonly units: number[] = [];
  private readonly places: (number | undefined)[] = [];

  get isEmpty(): boolean {
    return this.records.length === 0;
  }

  add(record: number, { kind, units, place }: Award): void {
    this.records.push(record);
    this.kinds.push(kind);
    this.units.push(units);
    this.places.push(place);
  }

  /** Each record's units, as its score. */
  highest(segment: SegmentContext): ScoreSums {
    const { records, units } = this;
    const highest = new ScoreSums(segment, records.length);
    for (let i = 0; i < records.length; i++) highest.raise(records[i], units[i]);
    return highest;
  }

  /** The awards of some records, in full. */
  of(wanted: RecordSet): Map<number, Award> {
    const { records, kinds, units, places } = this;
    const awards = new Map<number, Award>();
    for (let i = 0; i < records.length; i++) {
      if (!wanted.has(records[i]) || units[i] <= (awards.get(records[i])?.units ?? 0)) continue;
      awards.set(records[i], { kind: kinds[i], units: units[i], place: places[i] });
    }
    return awards;
  }
}
