import type { Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { SlotTable } from '../context/slot-table';
import type { Norms } from '../ranking/norms';
import type { Matches } from './matches';

/** So many are added between two looks at the clock. */
export const ADDED_AT_ONCE = 4096;

/**
 * Adds numbers up by record, and lists the records in order of appearance. It uses the workspace's
 * slots, so only one can be filled at a time. Once another is begun, only its lists are good.
 */
export class ScoreSums implements Matches {
  length = 0;
  readonly records: Int32Array;
  readonly scores: Float64Array;
  /**
   * The same records. Most records come just once, and these bits tell so without a look at the
   * slots, which are too large for the processor's cache.
   */
  private readonly set: RecordSet;
  private readonly norms: Norms;
  private readonly slots: SlotTable;

  /** `most` is how many numbers may be added. The lists go `into` an arena, and the set into `scratch`. */
  constructor(segment: SegmentContext, most: number, into: Arena, scratch = into) {
    const { workspace, visible, reader, norms } = segment;
    const capacity = Math.min(most, visible.size);
    this.records = into.ints(capacity);
    this.scores = into.floats(capacity);
    this.set = segment.newSet(scratch);
    this.norms = norms;
    this.slots = workspace.slots.reset(reader.segment.count);
  }

  /** Adds the normed occurrences of the postings `[from, to)`, each times `weight`. */
  addPostings(postings: Postings, from: number, to: number, weight: number): void {
    const { norms } = this;
    const { records, shapes, frequencies } = postings;
    for (let i = from; i < to; i++) {
      if (norms.of(shapes[i]) > 0)
        this.add(records[i], weight * norms.ofRepeats(shapes[i], frequencies[i]));
    }
  }

  addMatches({ records, scores }: Matches, from: number, to: number): void {
    for (let i = from; i < to; i++) this.add(records[i], scores[i]);
  }

  /** Makes the record's sum at least this. */
  raise(record: number, value: number): void {
    if (!this.set.has(record)) return this.append(record, value);
    const slot = this.slots.slotOf(record);
    this.scores[slot] = Math.max(this.scores[slot], value);
  }

  /** Adds the sums, each times `scale`, to the scores of those matches that have one. */
  addTo({ length, records, scores }: Matches, scale: number): void {
    for (const i of this.set.placesIn(records, length)) {
      scores[i] += scale * this.scores[this.slots.slotOf(records[i])];
    }
  }

  private add(record: number, value: number): void {
    if (this.set.has(record)) this.scores[this.slots.slotOf(record)] += value;
    else this.append(record, value);
  }

  private append(record: number, value: number): void {
    this.set.add(record);
    this.slots.addNew(record);
    this.records[this.length] = record;
    this.scores[this.length] = value;
    this.length++;
  }
}
