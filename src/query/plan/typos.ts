import groupBy from 'lodash/groupBy';
import sortBy from 'lodash/sortBy';
import sumBy from 'lodash/sumBy';
import { languageIn, type Word } from '../../analysis/word';
import { COMMON_SLIP } from '../../indexers/edit-distance';
import { inflectionWeight } from '../../indexers/fullword';
import { compareStrings } from '../../model/values/order';
import type { Probe } from '../../types/indexer';
import type { Proposal, UsableTerm } from './index-lookup';

/** How many near spellings are searched. */
const MOST_CANDIDATES = 5;
/** The share of the likeliest one's weight that each of the others gets. */
const RUNNER_UP_WEIGHT = 0.4;

/** A word that is `FREQUENCY_RATIO` times as common counts as `FREQUENCY_BONUS` of an edit nearer. */
const FREQUENCY_RATIO = 3;
const FREQUENCY_BONUS = 0.1;

/** These multiply a typo's weight; see {@link trustAt}. */
const COMMON_SLIP_TRUST = 1.2;
const TWO_EDITS_TRUST = 0.35;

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
  // An object lists keys that are integers first. The space prevents that, and so keeps the order.
  const tokens = Object.values(groupBy(terms, ({ word }) => ` ${word.token}`)).map((own) => ({
    words: own.map(({ word }) => word),
    documents: sumBy(own, 'documents'),
  }));
  const cost = ({ words, documents }: Candidate): number =>
    distance(words[0].token) - (FREQUENCY_BONUS * Math.log(documents)) / Math.log(FREQUENCY_RATIO);
  return sortBy(tokens, cost).slice(0, MOST_CANDIDATES);
}

/**
 * One common slip is a better guess than a part of a longer word. Two edits, unless they are common
 * slips, are a worse one than a single edit in a word that is unfinished.
 */
function trustAt(distance: number): number {
  if (distance < 1 + COMMON_SLIP) return COMMON_SLIP_TRUST;
  return distance < 2 + COMMON_SLIP ? 1 : TWO_EDITS_TRUST;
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
