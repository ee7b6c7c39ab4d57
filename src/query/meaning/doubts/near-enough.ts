// A model finds something near to any text. These bars tell an answer from chance; `docs/ranking.md` has the rules.

import maxBy from 'lodash/maxBy';
import sortBy from 'lodash/sortBy';
import { isMatch, nearestVector, type Neighbour } from '../neighbours';
import type { Classifiers } from './classifier';
import { type Doubts, LEAST_CHANCE } from './doubts';

/**
 * Among many records, even random letters are near to one by chance. That similarity grows with the
 * logarithm of their number: by this share of the way from `minSimilarity` to 1, from so few records on.
 */
const CHANCE_GROWTH = 0.04;
const FEW_RECORDS = 5;
/** With fewer records, all may well be about the phrase. */
const CROWD = 20;
/** Noise must come this share of the way from `minSimilarity` to 1. */
const SHARE_FOR_NOISE = 0.4;
/** A synonym is nearly as similar to a word as the word's own best match is, and another name is not. */
const SHARE_OF_A_SYNONYM = 0.75;

export const between = (from: number, to: number, share: number): number =>
  from + (to - from) * share;

const highBar = (minSimilarity: number): number => between(minSimilarity, 1, SHARE_FOR_NOISE);

/** Random letters are near to every name in a list of people, so the best must stand out from the rest. */
function crowdSimilarity(all: Neighbour[], minSimilarity: number): number {
  if (all.length < CROWD) return 0;
  const median = sortBy(all, 'similarity')[Math.floor(all.length / 2)].similarity;
  return Math.min(2 * median, highBar(minSimilarity));
}

/** How similar the nearest of all must be, among so many records, for meaning to count. */
export function leastForBest(
  all: Neighbour[],
  { doubt }: Doubts,
  minSimilarity: number,
  records: number,
): number {
  const growth = CHANCE_GROWTH * Math.log(Math.max(1, records / FEW_RECORDS));
  const chance = between(minSimilarity, 1, growth * doubt);
  return doubt === 1 ? Math.max(chance, crowdSimilarity(all, minSimilarity)) : chance;
}

/** Leaves out the records that only meaning would add, and whose nearest passage seems to be a name. */
export function withoutStrangers(all: Neighbour[], { name }: Classifiers): Neighbour[] {
  return all.filter((each) => isMatch(each) || name.ofPassage(nearestVector(each)) < LEAST_CHANCE);
}

/** How similar a record must be for meaning to add it. */
export function leastToAdd(
  all: Neighbour[],
  { noise, isTitle }: Doubts,
  minSimilarity: number,
): number {
  // The square spares a rare word that only might be nonsense, such as `ukulele`.
  const forNoise = between(minSimilarity, highBar(minSimilarity), noise ** 2);
  if (!isTitle) return forNoise;
  const bestMatch = maxBy(all.filter(isMatch), 'similarity');
  if (!bestMatch) return highBar(minSimilarity);
  return Math.max(forNoise, bestMatch.similarity * SHARE_OF_A_SYNONYM);
}
