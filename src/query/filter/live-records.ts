import type { Segment } from '../../index/commit/state';
import { RecordSet } from '../../index/encoding/record-set';
import type { BlobRef } from '../../index/pages/blob';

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
  /** By the segment's records, which stay the same object while a state has them. */
  private readonly latest = new WeakMap<BlobRef, Live & { deleted: RecordSet }>();
  private eras = 0;

  of({ records, count, deleted }: Segment): Live {
    const known = this.latest.get(records);
    if (known?.deleted === deleted) return known;
    const goesOn = known !== undefined && deleted.hasAll(known.deleted);
    if (!goesOn) this.eras++;
    const era = goesOn ? known.era : this.eras;
    const live = { deleted, records: RecordSet.all(count).minus(deleted), era };
    this.latest.set(records, live);
    return live;
  }
}
