import chunk from 'lodash/chunk';
import { sideBySide } from '../../async/side-by-side';
import type { RecordSet } from '../../index/encoding/record-set';
import { readAll } from '../../index/pages/missing-pages';
import { signsOf } from '../../index/vectors/signs';
import type { StoredVector } from '../../index/vectors/vector';
import { type SegmentVectors, storedVector } from '../../index/vectors/vector-index';
import type { Ranked } from '../collect/ranking';
import { TopRecordsCollector } from '../collect/top-records';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import type { Matches } from '../match/matches';
import { SCORE, type SortKey } from '../request/sort';
import type { Target } from './meaning';
import type { SegmentPart } from './segment-part';
import { leastDistant, scanSigns, UNSCANNED } from './sign-scan';

/** The shortlist has this many times the records that are wanted, since signs are only a guess. */
const OVERSAMPLING = 3;
/** The best matches of the words join it, whatever their signs say. */
const BEST_BY_WORDS = 100;
/** Of a long record's passages, only those with the best signs are compared in full. */
const PASSAGES_PER_RECORD = 8;
/** The pages of these records are held until all of them have been read. */
const READ_AT_ONCE = 512;

/** A record whose vectors are compared in full. */
export interface Candidate {
  segment: SegmentContext;
  record: number;
  /** Breaks ties; see `Ranked`. */
  hash: number;
  /** Absent if the words do not match it. */
  wordScore: number | undefined;
  passages: number[];
  /** The vector of each of those passages. */
  vectors: StoredVector[];
}

export interface Shortlist {
  candidates: Candidate[];
  /** It is 0 if the words match nothing. */
  bestWordScore: number;
}

/** Picks the matches with the highest scores. Which of equal ones it takes depends on no segment. */
class Best {
  private readonly top: TopRecordsCollector;

  constructor(limit: number) {
    const sort: SortKey[] = [[SCORE, -1]];
    this.top = new TopRecordsCollector({ sort, isMissingLast: false, offset: 0, limit });
  }

  add(segment: SegmentContext, matches: Matches): Promise<void> {
    return this.top.collect(segment, { matches });
  }

  result(): Ranked[] {
    return this.top.result();
  }
}

function bestPassages(
  { passages }: SegmentVectors,
  distances: Int32Array,
  record: number,
): number[] {
  const scanned: number[] = [];
  for (let passage = passages.firsts[record]; passage < passages.firsts[record + 1]; passage++) {
    if (distances[passage] !== UNSCANNED) scanned.push(passage);
  }
  if (scanned.length <= PASSAGES_PER_RECORD) return scanned;
  return scanned.sort((a, b) => distances[a] - distances[b]).slice(0, PASSAGES_PER_RECORD);
}

function scoresOf(records: RecordSet, matches: Matches): Map<number, number> {
  const scores = new Map<number, number>();
  for (let i = 0; i < matches.length; i++) {
    if (records.has(matches.records[i])) scores.set(matches.records[i], matches.scores[i]);
  }
  return scores;
}

async function readCandidates(
  picked: RecordSet,
  { segment, vectors, byWords }: SegmentPart,
  distances: Int32Array,
  { cache }: Target,
): Promise<Candidate[]> {
  const wordScores = scoresOf(picked, byWords);
  const hashes = await segment.hashesOf(picked.toArray());
  const read = (record: number): Candidate => {
    const passages = bestPassages(vectors, distances, record);
    return {
      segment,
      record,
      hash: hashes.at(record),
      wordScore: wordScores.get(record),
      passages,
      vectors: readAll(passages, (passage) => storedVector(vectors, passage)),
    };
  };
  const candidates: Candidate[] = [];
  for (const records of chunk(picked.toArray(), READ_AT_ONCE))
    candidates.push(
      ...(await cache.withPages(() => readAll(records, read), segment.workspace.pacer)),
    );
  return candidates.filter(({ passages }) => passages.length > 0);
}

/** The eligible records that are likely to be nearest to the target, and the words' best matches. */
export async function shortlistOf(
  all: SegmentPart[],
  target: Target,
  { workspace }: SearchContext,
): Promise<Shortlist> {
  const sought = signsOf(target.vector);
  const count = workspace.limits.nearestRecords * OVERSAMPLING;
  const bySigns = new Best(count);
  const byWords = new Best(BEST_BY_WORDS);
  const scans: Int32Array[] = [];
  for (const part of all) {
    const distances = await scanSigns(sought, part);
    scans.push(distances);
    await workspace.withScratch((scratch) =>
      bySigns.add(
        part.segment,
        leastDistant(distances, count, target.vector.length, part, scratch),
      ),
    );
    await byWords.add(part.segment, part.byWords);
  }
  const worded = byWords.result();
  const picked = new Map(all.map(({ segment }) => [segment, segment.newSet()]));
  for (const { segment, record } of [...bySigns.result(), ...worded])
    picked.get(segment)!.add(record);
  // Segments are read side by side, so that they share round trips.
  const read = await sideBySide(all, (part, i) =>
    readCandidates(picked.get(part.segment)!, part, scans[i], target),
  );
  return { candidates: read.flat(), bestWordScore: worded[0]?.score ?? 0 };
}
