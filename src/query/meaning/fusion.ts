// Which records meaning finds, and what it is worth beside their words.

import maxBy from 'lodash/maxBy';
import type { SearchContext } from '../context/search-context';
import { type Doubts, isSuspect } from './doubts/doubts';
import {
  between,
  isClearlyNear,
  leastForBest,
  leastToAdd,
  withoutStrangers,
} from './doubts/near-enough';
import type { Target } from './meaning';
import { isMatch, type Neighbour, neighboursOf, withFeedback } from './neighbours';
import type { Shortlist } from './shortlist';

const FEEDBACK_RECORDS = 5;
/** Of the best score. */
const SHARE_OF_A_LEADER = 0.75;

/**
 * Meaning is measured against the best score of the words, up to so many of the signals' `units`, and is
 * then worth `trust` of that. In a question it can outweigh having all the words, though not a field that
 * is the phrase. A record that has all of a few keywords is most likely the one that is meant, and the
 * vector of an unfinished or misspelt word is mostly noise. But a real word that has a synonym in the index, as `sofa` may,
 * is more likely meant as it is than as a slip for "Sofia".
 */
const BY_KIND = {
  question: { units: 2, trust: 1 },
  keywords: { units: 1, trust: 0.3 },
  mistyped: { units: 1, trust: 0.1 },
  overcorrected: { units: Infinity, trust: 2 },
};

/** A record must reach this share of the way from `minSimilarity` to the best similarity. */
const SHARE_OF_BEST = 0.25;

/** What the words' plan knows that bears on meaning. */
export interface WordEvidence extends Doubts {
  /** No record earns more by its words, the signals aside. */
  ceiling: number;
  kind: keyof typeof BY_KIND;
}

/** A record that earns something for its meaning. */
export interface Awarded {
  neighbour: Neighbour;
  score: number;
}

export interface Fusion {
  /** Multiplies the words' scores. */
  wordsFactor: number;
  awarded: Awarded[];
}

const WORDS_ALONE: Fusion = { wordsFactor: 1, awarded: [] };

/** The first of some neighbours by a score. Equal ones go by their records' hashes. */
function firstOf(
  all: Neighbour[],
  count: number,
  scoreOf: (each: Neighbour) => number,
): Neighbour[] {
  return [...all]
    .sort((a, b) => scoreOf(b) - scoreOf(a) || a.candidate.hash - b.candidate.hash)
    .slice(0, count);
}

/** The records that give feedback. A few weak ones that are alike must not outvote the best. */
function leadersOf(all: Neighbour[], scoreOf: (each: Neighbour) => number): Neighbour[] {
  const first = firstOf(all, FEEDBACK_RECORDS, scoreOf);
  return first.filter((each) => scoreOf(each) >= SHARE_OF_A_LEADER * scoreOf(first[0]));
}

/** The records that the words match, and the `most` nearest of those that are near enough. */
function keepFound(all: Neighbour[], least: number, most: number): Neighbour[] {
  const near = all.filter(({ similarity }) => similarity >= least);
  const nearest = new Set(firstOf(near, most, ({ nearness }) => nearness));
  return all.filter((each) => isMatch(each) || nearest.has(each));
}

/** Gives a neighbour's score for its meaning. The nearest of them all earns all of `worth`. */
function scorerOf(all: Neighbour[], worth: number): (each: Neighbour) => number {
  const nearest = maxBy(all, 'nearness')?.nearness ?? 0;
  return ({ nearness }) => (nearness > 0 ? (worth * nearness) / nearest : 0);
}

function award(all: Neighbour[], worth: number): Awarded[] {
  const scoreOf = scorerOf(all, worth);
  return all
    .map((neighbour) => ({ neighbour, score: scoreOf(neighbour) }))
    .filter(({ score }) => score > 0);
}

export async function fuse(
  { candidates, bestWordScore }: Shortlist,
  words: WordEvidence,
  { vector, share, minSimilarity, chances }: Target,
  { statistics, workspace: { pacer, limits } }: SearchContext,
): Promise<Fusion> {
  const measured = await neighboursOf(candidates, vector, pacer);
  const all = withoutStrangers(measured, words, { chances, minSimilarity });
  const best = maxBy(all, 'similarity')?.similarity ?? 0;
  const bar = leastForBest(measured, words, minSimilarity, statistics.records);
  const least = leastToAdd(all, words, minSimilarity);
  const addsAny = all.some((each) => !isMatch(each) && each.similarity >= least);
  if (best < bar || best === 0 || (isSuspect(words) && !addsAny)) return WORDS_ALONE;
  if (share === 1) {
    const nearest = keepFound(all, least, limits.nearestRecords);
    return { wordsFactor: 0, awarded: award(nearest, best) };
  }

  const nearEnough = Math.max(least, between(minSimilarity, best, SHARE_OF_BEST));
  const found = keepFound(all, nearEnough, limits.nearestRecords);
  const wordsFactor = 1 - share;
  const isMistyped = words.kind === 'overcorrected' && !isClearlyNear(best, minSimilarity);
  const { units, trust } = BY_KIND[isMistyped ? 'mistyped' : words.kind];
  const worth = share * trust * (Math.min(bestWordScore, units * words.ceiling) || best);
  const scoreOf = scorerOf(found, worth);
  const leaders = leadersOf(
    found,
    (each) => scoreOf(each) + wordsFactor * (each.candidate.wordScore ?? 0),
  );
  return { wordsFactor, awarded: award(await withFeedback(found, leaders, vector, pacer), worth) };
}
