import { languageIn, type Word } from '../../analysis/word';
import { inflectionWeight } from '../../indexers/fullword';
import type { Expansion, Probe } from '../../indexers/indexer';
import type { Registered } from '../../indexers/registry';
import { compareStrings } from '../../model/value-order';
import { makeMatch, type Match } from '../match/clause';
import type { Resolver, UsableTerm } from '../resolver';
import { isTermProbe } from '../terms';

/** How many near spellings are searched, and what all but the likeliest weigh. */
const MOST_CANDIDATES = 5;
const RUNNER_UP_WEIGHT = 0.4;

/** A word this many times as common makes up for 0.1 of distance. */
const FREQUENCY_RATIO = 3;

export interface TypoExpansion extends Expansion {
  indexer: Registered;
}

interface Candidate {
  /** Its commonest spelling first. */
  terms: UsableTerm[];
  cost: number;
}

function rank(terms: UsableTerm[], distance: (word: string) => number): Candidate[] {
  // Each segment reports its own count of a term.
  const totals = new Map<string, UsableTerm>();
  for (const { word, documents } of terms) {
    totals.set(word.key, { word, documents: documents + (totals.get(word.key)?.documents ?? 0) });
  }
  const byToken = new Map<string, UsableTerm[]>();
  const commonestFirst = [...totals.values()].sort(
    (a, b) => b.documents - a.documents || compareStrings(a.word.key, b.word.key),
  );
  for (const term of commonestFirst)
    byToken.set(term.word.token, [...(byToken.get(term.word.token) ?? []), term]);
  return Array.from(byToken, ([token, terms]) => {
    const documents = terms.reduce((sum, term) => sum + term.documents, 0);
    return {
      terms,
      cost: distance(token) - (0.1 * Math.log(documents)) / Math.log(FREQUENCY_RATIO),
    };
  }).sort((a, b) => a.cost - b.cost);
}

/**
 * The matches for the likeliest readings of a word that the index lacks, and the likeliest itself.
 * Only texts that the search may use are considered, so a correction tells nothing of the others.
 */
export async function correct(
  resolver: Resolver,
  expansions: TypoExpansion[],
): Promise<{ to: Word; matches: Match[] } | undefined> {
  for (const { indexer, probe, weight = 1, distance = () => 0 } of expansions) {
    if (!isTermProbe(probe, indexer)) continue;
    const [best, ...others] = rank(await resolver.usableTerms(probe, indexer), distance);
    if (!best) continue;
    const match = (found: Probe, share: number): Match =>
      makeMatch(indexer, 'typo', found, weight * share);
    const { word: to } = best.terms[0];
    const matches = [
      match({ word: to.token }, 1),
      ...best.terms.map(({ word }) =>
        match(
          { stem: word.stem, language: languageIn(word.flags), stopWords: false },
          inflectionWeight(1),
        ),
      ),
      ...others
        .slice(0, MOST_CANDIDATES - 1)
        .map(({ terms }) => match({ word: terms[0].word.token }, RUNNER_UP_WEIGHT)),
    ];
    return { to, matches };
  }
  return undefined;
}
