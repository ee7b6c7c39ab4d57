import groupBy from 'lodash/groupBy';
import sortBy from 'lodash/sortBy';
import sumBy from 'lodash/sumBy';
import { languageIn, type Word } from '../../analysis/word';
import { COMMON_SLIP } from '../../indexers/edit-distance';
import { inflectionWeight } from '../../indexers/fullword';
import { compareStrings } from '../../model/values/order';
import type { Probe } from '../../types/indexer';
import type { Proposal, UsableTerm } from './index-lookup';

/** How many near spellings are searched, and what all but the likeliest weigh. */
const MOST_CANDIDATES = 5;
const RUNNER_UP_WEIGHT = 0.4;

/** A word this many times as common makes up for 0.1 of distance. */
const FREQUENCY_RATIO = 3;

/** A token that may have been meant. */
export interface Candidate {
  /** Its terms, with the commonest spelling first. */
  words: Word[];
  documents: number;
}

/** The tokens that a proposal has found, the likeliest first. */
export function candidatesOf({ distance = () => 0 }: Proposal, found: UsableTerm[]): Candidate[] {
  // Each segment reports its own count of a term.
  const terms = Object.values(groupBy(found, ({ word }) => word.key))
    .map((own) => ({ word: own[0].word, documents: sumBy(own, 'documents') }))
    .sort((a, b) => b.documents - a.documents || compareStrings(a.word.key, b.word.key));
  // The space keeps a token that is a number in its place among an object's keys.
  const tokens = Object.values(groupBy(terms, ({ word }) => ` ${word.token}`)).map((own) => ({
    words: own.map(({ word }) => word),
    documents: sumBy(own, 'documents'),
  }));
  const cost = ({ words, documents }: Candidate): number =>
    distance(words[0].token) - (0.1 * Math.log(documents)) / Math.log(FREQUENCY_RATIO);
  return sortBy(tokens, cost).slice(0, MOST_CANDIDATES);
}

/**
 * One common slip is a better guess than a part of a longer word. Two edits, unless they are common
 * slips, are a worse one than a single edit in a word that is unfinished.
 */
function trustAt(distance: number): number {
  if (distance < 1 + COMMON_SLIP) return 1.2;
  return distance < 2 + COMMON_SLIP ? 1 : 0.35;
}

/** What to search for a proposal's candidates: the likeliest in all its inflections, and the others. */
export function proposalsFor(
  { indexer, kind, distance, weight = 1 }: Proposal,
  [best, ...others]: Candidate[],
): Proposal[] {
  if (!best) return [];
  const trust = distance ? trustAt(distance(best.words[0].token)) : 1;
  const propose = (probe: Probe, share: number): Proposal => ({
    indexer,
    kind,
    probe,
    weight: weight * trust * share,
  });
  const asItIs = ({ words }: Candidate): Probe => ({ word: words[0].token, variants: true });
  return [
    { ...propose(asItIs(best), 1), correction: best.words[0].spelling },
    ...best.words.map(({ stem, flags }) =>
      propose({ stem, language: languageIn(flags), stopWords: false }, inflectionWeight(1)),
    ),
    ...others.map((other) => propose(asItIs(other), RUNNER_UP_WEIGHT)),
  ];
}
