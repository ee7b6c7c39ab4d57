// A model finds something near to any text. These bars tell an answer from chance;

import maxBy from 'lodash/maxBy';
import sortBy from 'lodash/sortBy';
import type { Target } from '../meaning';
import { isMatch, nearestVector, type Neighbour } from '../neighbours';
import { SURE } from './chances';
import type { Doubts } from './doubts';

/**
 * Among many records, even random letters are near to one by chance. That similarity grows with the
 * logarithm of their number, by `growth` of the way from `minSimilarity` to 1. Nonsense is also about as
 * near to one record as to the next, so the best must be `lead` times as similar as the median.
 */
const BY_EVIDENCE = {
  none: { growth: 0.04, lead: 2 },
  sentence: { growth: 0.02, lead: 0 },
  dictionary: { growth: 0.02, lead: 0 },
  index: { growth: 0, lead: 0 },
};
/** The growth starts at so many records. */
const FEW_RECORDS = 5;
/** With fewer records, all may well be about the phrase. */
const CROWD = 20;
/** Noise must come this share of the way from `minSimilarity` to 1. */
const SHARE_FOR_NOISE = 0.4;
/** Of the way to the high bar. */
const SHARE_FOR_CLEARLY = 0.5;
/** A synonym is nearly as similar to a word as the word's own best match is, and another name is not. */
const SHARE_OF_A_SYNONYM = 0.75;
/** The product of the phrase's chance and the passage's. */
const CHANCE_OF_A_STRANGER = 0.3;
/** Any short phrase counts as having this chance, because any word is a little near to a mere name. */
const LEAST_CHANCE = 1 / 3;
/** Unless a phrase is sure to be a name, it finds a name that comes this share of the way to the high bar. */
const SHARE_FOR_NAMES = 0.45;

export const between = (from: number, to: number, share: number): number =>
  from + (to - from) * share;

const highBar = (minSimilarity: number): number => between(minSimilarity, 1, SHARE_FOR_NOISE);

/** How similar the nearest of all must be, among so many records, for meaning to count. */
export function leastForBest(
  all: Neighbour[],
  { evidence, noise }: Doubts,
  minSimilarity: number,
  records: number,
): number {
  const { growth, lead } = BY_EVIDENCE[evidence];
  const chance = between(minSimilarity, 1, growth * Math.log(Math.max(1, records / FEW_RECORDS)));
  const least = between(chance, Math.max(chance, highBar(minSimilarity)), noise);
  if (all.length < CROWD || lead === 0) return least;
  const median = sortBy(all, 'similarity')[Math.floor(all.length / 2)].similarity;
  return Math.max(least, Math.min(lead * median, highBar(minSimilarity)));
}

/**
 * Leaves out the records that only meaning would add, and that seem to be near just for being a name. Those that are
 * less similar than such a record go too, or else the right person could be missing from a list of wrong ones.
 */
export function withoutStrangers(
  all: Neighbour[],
  { chanceNearNames, mayBeName }: Doubts,
  { chances, minSimilarity }: Pick<Target, 'chances' | 'minSimilarity'>,
): Neighbour[] {
  const chance = Math.max(chanceNearNames, mayBeName ? LEAST_CHANCE : 0);
  if (chance === 0) return all;
  const enough =
    chance < SURE ? between(minSimilarity, highBar(minSimilarity), SHARE_FOR_NAMES) : Infinity;
  const isStranger = (each: Neighbour): boolean =>
    !isMatch(each) &&
    each.similarity < enough &&
    chance * chances.nameIn(nearestVector(each)) >= CHANCE_OF_A_STRANGER;
  const stranger = maxBy(all.filter(isStranger), 'similarity');
  return all.filter((each) => !stranger || isMatch(each) || each.similarity > stranger.similarity);
}

/** How similar a record must be for meaning to add it. */
export function leastToAdd(
  all: Neighbour[],
  { noise, hasCapitals }: Doubts,
  minSimilarity: number,
): number {
  const forNoise = between(minSimilarity, highBar(minSimilarity), noise);
  if (!hasCapitals) return forNoise;
  const bestMatch = maxBy(all.filter(isMatch), 'similarity');
  if (!bestMatch) return highBar(minSimilarity);
  return Math.max(forNoise, bestMatch.similarity * SHARE_OF_A_SYNONYM);
}

/** Whether the nearest record, with this similarity, must be about the phrase. */
export function isClearlyNear(similarity: number, minSimilarity: number): boolean {
  return similarity >= between(minSimilarity, highBar(minSimilarity), SHARE_FOR_CLEARLY);
}
