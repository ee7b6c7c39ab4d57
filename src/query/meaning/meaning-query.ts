import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { recordsMeeting } from '../match/narrowed-query';
import { type Matches, recordsOf } from '../match/matches';
import type { Explanation, Query } from '../match/query';
import { type Awarded, fuse } from './fusion';
import type { Target } from './meaning';
import { passageTest, type SegmentPart } from './segment-part';
import { shortlistOf } from './shortlist';
import type { Words } from './words-side';

interface Part extends SegmentPart {
  /** The eligible records that lack a vector. Their words count in full, since nothing else can. */
  unembedded: RecordSet;
  awarded: Map<number, Awarded>;
}

function lackingVectors({ segment, vectors, eligible, isSearched }: SegmentPart): RecordSet {
  const lacking = segment.newSet();
  for (const passage of vectors.missing) {
    const record = vectors.passages.records[passage];
    if (eligible.has(record) && (!isSearched || isSearched(passage))) lacking.add(record);
  }
  return lacking;
}

/** The records that a phrase's words match and those that are nearest to it, in one ranking. */
export class MeaningQuery implements Query {
  private constructor(
    private readonly words: Words,
    private readonly target: Target,
    private readonly wordsFactor: number,
    private readonly parts: Map<SegmentContext, Part>,
  ) {}

  /** The nearest records may be in any segment, so this goes through them all. */
  static async create(words: Words, target: Target, context: SearchContext): Promise<MeaningQuery> {
    const parts = new Map<SegmentContext, Part>();
    const matches = new Map<SegmentContext, Matches>();
    for (const segment of context.segments)
      matches.set(segment, await words.query.matches(segment, context.workspace.arena));
    // A record without any of the words has as many as any other only if none has one.
    const isEmpty = [...matches.values()].every(({ length }) => length === 0);
    const mayAdd = words.match === 'any' || (words.match === 'most' && isEmpty);
    for (const [segment, byWords] of matches) {
      const vectors = await target.vectorsOf(segment);
      const eligible = mayAdd
        ? await recordsMeeting(words.conditions, segment)
        : recordsOf(byWords, segment);
      const isSearched = await passageTest(segment, vectors, eligible);
      const part = { segment, vectors, eligible, byWords, isSearched };
      parts.set(segment, { ...part, unembedded: lackingVectors(part), awarded: new Map() });
    }
    const shortlist = await shortlistOf([...parts.values()], target, context);
    const { wordsFactor, awarded } = await fuse(shortlist, words, target, context);
    for (const each of awarded) {
      const { segment, record } = each.neighbour.candidate;
      parts.get(segment)!.awarded.set(record, each);
    }
    return new MeaningQuery(words, target, wordsFactor, parts);
  }

  /** Whether a record that it could have found lacks a vector. */
  get isPartial(): boolean {
    return [...this.parts.values()].some(({ unembedded }) => unembedded.size > 0);
  }

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const { byWords, awarded, unembedded } = this.parts.get(segment)!;
    const records = into.ints(byWords.length + awarded.size);
    const scores = into.floats(records.length);
    const isAwarded = segment.newSet(into);
    let length = 0;
    for (const [record, { neighbour, score }] of awarded) {
      isAwarded.add(record);
      records[length] = record;
      scores[length] = score + this.wordsFactor * (neighbour.candidate.wordScore ?? 0);
      length++;
    }
    for (let i = 0; i < byWords.length; i++) {
      const record = byWords.records[i];
      if (isAwarded.has(record)) continue;
      records[length] = record;
      scores[length] = byWords.scores[i] * (unembedded.has(record) ? 1 : this.wordsFactor);
      length++;
    }
    return { length, records, scores };
  }

  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    const { byWords, awarded, unembedded, vectors } = this.parts.get(segment)!;
    const { label, minSimilarity } = this.target;
    const matched = recordsOf(byWords, segment).intersect(records);
    const explanations = await this.words.query.explain(segment, matched);
    for (const { record, reason } of explanations) {
      if (awarded.has(record) || !unembedded.has(record))
        reason.score = Math.fround(reason.score * this.wordsFactor);
    }
    const withAllWords = await this.words.together?.records(segment);
    for (const [record, { neighbour, score }] of awarded) {
      if (!records.has(record)) continue;
      const similarity = Math.fround(neighbour.similarity);
      const passage = vectors.passages.rangeOf(neighbour.passage);
      // Where the words answer the phrase by themselves, their marks make the better snippet.
      const isTelling = neighbour.similarity >= minSimilarity && !withAllWords?.has(record);
      explanations.push({
        record,
        reason: { query: label, kind: 'meaning', rarity: 0, score: Math.fround(score), similarity },
        findings: [],
        ...(isTelling ? { passage } : { place: passage.place }),
      });
    }
    return explanations;
  }
}
