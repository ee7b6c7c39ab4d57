import sumBy from 'lodash/sumBy';
import { passagesOf } from '../../analysis/passages';
import { Pacer } from '../../async/pacer';
import { decodeRecord, type StoredName } from '../../model/record';
import type { State } from '../commit/state';
import type { SearchIndex } from '../search-index';
import type { SegmentReader } from '../segment/segment-reader';
import { readLines, type RecordAddress } from '../segment/stored-records';
import type { Snapshot } from '../snapshot';
import type { Pack } from './pack';
import type { SegmentVectors } from './vector-index';

const PASSAGES_AT_ONCE = 256;

export interface LinkedSegment {
  reader: SegmentReader;
  vectors: SegmentVectors;
  /** The passages that have no vector, without those of deleted records. */
  pending: Int32Array;
}

/** A passage that waits for its vector. */
export interface PendingText {
  /** Equal for equal texts. */
  id: string;
  text: string;
  /** A record that has it. */
  record: StoredName;
}

function livePassages({ reader, vectors: { passages } }: LinkedSegment): number {
  const { firsts, count } = passages;
  const deleted = reader.segment.deleted.toArray();
  return deleted.reduce((live, record) => live - (firsts[record + 1] - firsts[record]), count);
}

/** Cuts passages into groups that part no record, since each group reads its records from their start. */
function* inWholeRecords(passages: Int32Array, records: Int32Array): Generator<Int32Array> {
  for (let from = 0; from < passages.length;) {
    let to = Math.min(from + PASSAGES_AT_ONCE, passages.length);
    while (to < passages.length && records[passages[to]] === records[passages[to - 1]]) to++;
    yield passages.subarray(from, to);
    from = to;
  }
}

/** The texts of some of a segment's passages, which are given in order. */
async function* textsOf(
  { reader, vectors: { passages } }: LinkedSegment,
  wanted: Int32Array,
  pacer: Pacer,
): AsyncGenerator<PendingText> {
  const records = new Set(wanted.map((passage) => passages.records[passage]));
  const addresses = Array.from(records, (record): RecordAddress => ({ reader, record }));
  const left = new Set(wanted);
  for await (const batch of readLines(addresses)) {
    for (const [{ record }, line] of batch) {
      const { type, base, documents } = decodeRecord(line);
      let passage = passages.firsts[record];
      for (const { text } of passagesOf(documents)) {
        if (left.delete(passage))
          yield { id: passages.keys.idAt(passage), text, record: { type, base } };
        if (left.size === 0) return;
        passage++;
        if (pacer.dueAfter(text.length)) await pacer.rest();
      }
    }
  }
}

/**
 * Which passages of one state have their vectors. Nothing stores a list of work to do: it follows from
 * the segments and the packs, so any server can take it up at any time.
 */
export class Backlog {
  private constructor(
    readonly state: State,
    readonly packs: Pack[],
    readonly segments: LinkedSegment[],
  ) {}

  static async of(index: SearchIndex, { state, segments }: Snapshot): Promise<Backlog> {
    const pacer = new Pacer();
    const packs = await index.vectors.packsIn(state, pacer);
    const linked: LinkedSegment[] = [];
    for (const segment of segments) {
      const reader = index.reader(segment);
      const vectors = await index.vectors.of(reader, packs, pacer);
      const { records } = vectors.passages;
      const pending = vectors.missing.filter((passage) => !segment.deleted.has(records[passage]));
      linked.push({ reader, vectors, pending });
    }
    return new Backlog(state, packs, linked);
  }

  get total(): number {
    return sumBy(this.segments, livePassages);
  }

  get pending(): number {
    return sumBy(this.segments, ({ pending }) => pending.length);
  }

  /** How many of the pending passages have a text that an earlier backlog had too. */
  async pendingSince(earlier: Backlog): Promise<number> {
    const pacer = new Pacer();
    const lacking = earlier.segments.filter(({ pending }) => pending.length > 0);
    let count = 0;
    for (const { reader, vectors, pending } of this.segments) {
      if (lacking.some((old) => old.reader.segment.id === reader.segment.id)) {
        count += pending.length;
        continue;
      }
      const wasThere = (passage: number): boolean =>
        lacking.some(
          (old) => old.vectors.passages.keys.placesOf(vectors.passages.keys, passage).length > 0,
        );
      await pacer.inSteps(pending.length, PASSAGES_AT_ONCE, (from, to) => {
        count += pending.subarray(from, to).filter(wasThere).length;
      });
    }
    return count;
  }

  /** Each pending text once, the oldest segments' first. They are read as they are asked for. */
  async *texts(isWanted: (id: string) => boolean): AsyncGenerator<PendingText> {
    const given = new Set<string>();
    const pacer = new Pacer();
    for (const segment of this.segments) {
      const { pending, vectors } = segment;
      for (const group of inWholeRecords(pending, vectors.passages.records)) {
        const wanted: number[] = [];
        for (const passage of group) {
          const id = vectors.passages.keys.idAt(passage);
          if (!given.has(id) && isWanted(id)) wanted.push(passage);
          given.add(id);
        }
        yield* textsOf(segment, Int32Array.from(wanted), pacer);
      }
    }
  }
}
