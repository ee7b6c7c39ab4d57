// The edges of a phrase, as the signals see them.

import type { Postings } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import type { SegmentContext } from '../../context/segment-context';
import type { Lexicon } from '../../lexicon/lexicon';
import type { Readings } from '../../lexicon/readings';
import { addRecords } from '../../match/clause';
import type { Conjunction } from '../../match/conjunction';
import { type Edge, edge } from '../../phrase/edges';
import { traitsOf } from '../kinds';
import { weightFor } from '../tuning';

/** How well some words of a field answer those of the phrase. */
export interface Fit {
  /** From 0 to 1. The best reading that any record has gets 1. */
  quality: number;
  /** False if the field has more letters than were typed. */
  isComplete: boolean;
  /** Whether the likeness may be chance, and another reading is likelier. */
  isDoubtful: boolean;
}

/** An edge that covers a word, with its postings. */
export interface Link extends Fit {
  /** How many words it covers from this one on, or 0 if it has started at an earlier one. */
  width: number;
  /** Whether it is the word itself, in whatever inflection or spelling. */
  isSameWord: boolean;
  /** As for a `SpanQuery`. */
  postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]>;
}

/** A lesser reading of a word is still good evidence where all the other words fit. */
export const qualityFor = (cost: number): number => Math.sqrt(Math.min(1, weightFor(cost)));

/** Whether the edge was made for the words that start at this place, here or where the phrase repeats them. */
function startsAt({ from, width }: Edge, at: number, { byPlace }: Readings): boolean {
  return byPlace.slice(from, from + width).every((word, i) => word === byPlace[at + i]);
}

/** The links of the word at a place. What its clause has not read is read in the records `having`. */
export async function linksAt(
  at: number,
  readings: Readings,
  having: Conjunction,
  lexicon: Lexicon,
): Promise<Link[]> {
  const own = readings.byPlace[at];
  const { isSmall, name } = readings.phrase.words[at];
  const isAlone = readings.byPlace.length === 1;
  // A field has a word that is typed with signs only if it has those too.
  const edges = name?.width === 1 ? [edge('typed', at, { word: name.token }, 0)] : own.edges;
  const isInClause = edges === own.edges && !isSmall;
  const best = isInClause ? (await own.presence()).best : edges[0];
  if (!best) return [];

  const postingsOf = (each: Edge, a: number): Link['postings'] => {
    const read: Link['postings'] = isInClause
      ? async (...where) => (await own.clause.postings(...where))[a]
      : having.reader(lexicon.rankingQuery(each));
    if (!each.placed) return read;
    const placed = lexicon.rankingQuery(edge('typed', at, each.placed));
    return async (segment, within, into) => {
      const found = segment.newSet(into);
      const count = await addRecords(await read(segment, within, into), segment, within, found);
      return count > 0 ? placed.postings(segment, found, into) : [];
    };
  };
  return edges.flatMap((each, a) => {
    const { kind, cost, isPartial } = each;
    const { isSameWord = false, isPlaced, mayBeChance = false } = traitsOf(kind);
    const isDoubtful = mayBeChance && cost > best.cost;
    // Only its neighbours can confirm a doubtful reading, unless the best is no surer.
    const mayCount = isAlone ? traitsOf(best.kind).mayBeChance : isPlaced;
    if (kind === 'token' || (isDoubtful && !mayCount)) return [];
    // A stem also joins words that merely look related.
    const isRelated = isAlone && kind === 'inflection' && best.kind === 'typed';
    return {
      width: startsAt(each, at, readings) ? each.width : 0,
      quality: qualityFor(cost - best.cost),
      isSameWord,
      isComplete: !isPartial && !isRelated,
      isDoubtful,
      postings: postingsOf(each, a),
    };
  });
}
