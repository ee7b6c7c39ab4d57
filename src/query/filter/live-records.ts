import type { Columns } from '../../index/components/columns/columns';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';

/** The records of a segment that are not deleted. */
export interface Live {
  records: RecordSet;
  /**
   * Within one era, the segment only loses records. A new one begins when a record is back, as it
   * is in an older state or after a failover.
   */
  era: number;
}

/** Works out each segment's live records once for all scopes. */
export class LiveRecords {
  private readonly latest = new WeakMap<Columns, Live & { deleted: RecordSet }>();
  private eras = 0;

  /** The reader's columns must be open. */
  of({ columns, segment: { deleted } }: SegmentReader): Live {
    const known = this.latest.get(columns);
    if (known?.deleted === deleted) return known;
    const goesOn = known !== undefined && deleted.hasAll(known.deleted);
    if (!goesOn) this.eras++;
    const era = goesOn ? known.era : this.eras;
    const live = { deleted, records: columns.all.minus(deleted), era };
    this.latest.set(columns, live);
    return live;
  }
}
