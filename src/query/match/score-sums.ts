import type { Postings } from '../../index/components/postings';
import type { SegmentContext } from '../context/segment-context';
import type { Matches } from './query';

/**
 * Adds numbers up by record, and lists the records in order of appearance. It uses the workspace's
 * slots, so only one can be filled at a time.
 */
export class ScoreSums implements Matches {
  length = 0;
  readonly records: Int32Array;
  readonly scores: Float64Array;
  private readonly segment: SegmentContext;

  /** `most` is how many numbers may be added. */
  constructor(segment: SegmentContext, most: number) {
    const { workspace, visible, columns } = segment;
    const capacity = Math.min(most, visible.size);
    this.segment = segment;
    this.records = workspace.arena.ints(capacity);
    this.scores = workspace.arena.floats(capacity);
    workspace.slots.reset(columns.records.count);
  }

  /** Adds the normed occurrences of the postings `[from, to)`, each times `weight`. */
  addPostings(postings: Postings, from: number, to: number, weight: number): void {
    const { records, shapes, frequencies } = postings;
    const { norms } = this.segment;
    for (let i = from; i < to; i++) {
      const norm = norms.of(shapes[i]);
      if (norm > 0) this.add(records[i], weight * norm * frequencies[i]);
    }
  }

  addMatches({ length, records, scores }: Matches): void {
    for (let i = 0; i < length; i++) this.add(records[i], scores[i]);
  }

  private add(record: number, score: number): void {
    const { slots } = this.segment.workspace;
    if (slots.add(record)) {
      this.records[this.length] = record;
      this.scores[this.length] = score;
      this.length++;
    } else {
      this.scores[slots.find(record)] += score;
    }
  }
}
