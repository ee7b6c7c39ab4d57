import type { Tuning } from '../../index/tuning';

/** Small, so that the first results show soon. */
const FIRST_DOCUMENTS = 500;
const FIRST_BYTES = 4_000_000;
/** A record that is stored already takes an edit, which is several objects on the heap. */
export const MOST_EDITS = 8000;
/** A batch outweighs all before it together, so that the merge policy leaves their segments alone. */
const GROWTH = 2;

/** How large a scan's next batch may be. Batches of new records grow until each is a whole segment. */
export class BatchSize {
  private readonly tuning: Tuning;
  private read = 0;
  /** What the batches have held since the last one that met mostly stored records. */
  private added = { documents: 0, bytes: 0 };

  constructor(tuning: Tuning) {
    this.tuning = tuning;
  }

  /** Whether the next records are likely to be new. */
  get expectsNew(): boolean {
    return this.added.documents > 0;
  }

  get documents(): number {
    const least = Math.max(FIRST_DOCUMENTS, Math.min(this.read, MOST_EDITS));
    return Math.min(this.tuning.segmentRecords, Math.max(least, this.added.documents * GROWTH));
  }

  get bytes(): number {
    return Math.min(this.tuning.segmentLength, Math.max(FIRST_BYTES, this.added.bytes * GROWTH));
  }

  after(documents: number, bytes: number, wereNew: boolean): void {
    const { added } = this;
    this.read += documents;
    this.added = wereNew
      ? { documents: added.documents + documents, bytes: added.bytes + bytes }
      : { documents: 0, bytes: 0 };
  }
}
