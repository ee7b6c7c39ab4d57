import type { Postings } from '../../index/components/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { SlotTable } from '../context/slot-table';
import type { Norms } from '../score/norms';
import type { Matches } from './query';

/**
 * Adds numbers up by record, and lists the records in order of appearance. It uses the workspace's
 * slots, so only one can be filled at a time.
 */
export class ScoreSums implements Matches {
  length = 0;
  readonly records: Int32Array;
  readonly scores: Float64Array;
  private readonly norms: Norms;
  private readonly slots: SlotTable;

  /** `most` is how many numbers may be added. */
  constructor({ workspace, visible, columns, norms }: SegmentContext, most: number) {
    const capacity = Math.min(most, visible.size);
    this.records = workspace.arena.ints(capacity);
    this.scores = workspace.arena.floats(capacity).fill(0);
    this.norms = norms;
    this.slots = workspace.slots.reset(columns.records.count);
  }

  /** Adds the normed occurrences of the postings `[from, to)`, each times `weight`. */
  addPostings(postings: Postings, from: number, to: number, weight: number): void {
    const { norms, slots, records, scores } = this;
    const { shapes, frequencies } = postings;
    for (let i = from; i < to; i++) {
      const norm = norms.of(shapes[i]);
      if (norm === 0) continue;
      const slot = slots.slotOf(postings.records[i]);
      records[slot] = postings.records[i];
      scores[slot] += weight * norm * frequencies[i];
    }
    this.length = slots.size;
  }

  addMatches(matches: Matches): void {
    const { slots, records, scores } = this;
    for (let i = 0; i < matches.length; i++) {
      const slot = slots.slotOf(matches.records[i]);
      records[slot] = matches.records[i];
      scores[slot] += matches.scores[i];
    }
    this.length = slots.size;
  }

  /**
   * Adds the sums, each times `scale`, to the scores of a much longer list of matches. `set` must be
   * empty. It is filled with the records that have a sum, because testing its bits is quicker than
   * looking every match up in the slots, which are too large for the processor's cache.
   */
  addTo({ length, records, scores }: Matches, scale: number, set: RecordSet): void {
    for (let i = 0; i < this.length; i++) set.add(this.records[i]);
    for (let i = 0; i < length; i++) {
      if (set.has(records[i])) scores[i] += scale * this.scores[this.slots.slotOf(records[i])];
    }
  }
}
