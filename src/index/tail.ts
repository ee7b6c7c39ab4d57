import { liveCount, type Segment, type State, withDeleted } from './commit/state';
import { RecordSet } from './encoding/record-set';
import { type BuildOptions, buildLocalSegment } from './segment/segment-builder';

interface TailSegment {
  segment: Segment;
  /** The key and the line of each of its records. */
  entries: [key: string, line: string][];
}

/** A segment is kept if it is this many times as large as the new records, or else rebuilt with them. */
const KEPT_FROM_RATIO = 4;

/**
 * Indexes the records of the manifest's log in memory. They go into a few segments of falling size,
 * so that a write costs the indexing of a handful of records, however long the log is.
 */
export class TailIndex {
  private readonly options: BuildOptions;
  private built: TailSegment[] = [];

  constructor(options: BuildOptions) {
    this.options = options;
  }

  async segmentsFor(tail: State['tail']): Promise<Segment[]> {
    // What is built stays, without the lines that have changed or left the tail.
    const unindexed = new Map(tail);
    const kept: TailSegment[] = [];
    for (const { segment, entries } of this.built) {
      const superseded: number[] = [];
      entries.forEach(([key, line], record) => {
        if (unindexed.get(key) === line) unindexed.delete(key);
        else superseded.push(record);
      });
      const deleted = RecordSet.EMPTY.with(superseded);
      if (superseded.length < entries.length)
        kept.push({ segment: withDeleted(segment, deleted), entries });
    }

    // The other lines make one new segment, which absorbs the small ones before it.
    const entries = [...unindexed];
    while (kept.length > 0 && liveCount(kept.at(-1)!.segment) < entries.length * KEPT_FROM_RATIO) {
      const absorbed = kept.pop()!;
      entries.push(
        ...absorbed.entries.filter((_, record) => !absorbed.segment.deleted.has(record)),
      );
    }
    if (entries.length > 0) {
      const lines = entries.map(([, line]) => line);
      kept.push({ segment: await buildLocalSegment(lines, this.options), entries });
    }
    this.built = kept;
    return kept.map(({ segment }) => segment);
  }
}
