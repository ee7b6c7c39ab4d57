import groupBy from 'lodash/groupBy';
import sortBy from 'lodash/sortBy';
import sumBy from 'lodash/sumBy';
import { languageIn, type Word } from '../../analysis/word';
import { inflectionWeight } from '../../indexers/fullword';
import type { Expansion, Probe } from '../../indexers/indexer';
import { compareStrings } from '../../model/value-order';
import type { Alternative } from '../match/clause';
import type { IndexLookup, Proposal, UsableTerm } from './index-lookup';

/** How many near spellings are searched, and what all but the likeliest weigh. */
const MOST_CANDIDATES = 5;
const RUNNER_UP_WEIGHT = 0.4;

/** A word this many times as common makes up for 0.1 of distance. */
const FREQUENCY_RATIO = 3;

export type TypoProposal = Proposal & Pick<Expansion, 'distance'>;

const documentsOf = (terms: UsableTerm[]): number => sumBy(terms, ({ documents }) => documents);

/** The likeliest token first, each as its terms with the commonest spelling first. */
function rank(found: UsableTerm[], distance: (word: string) => number): Word[][] {
  // Each segment reports its own count of a term.
  const terms = Object.values(groupBy(found, ({ word }) => word.key))
    .map((own) => ({ word: own[0].word, documents: documentsOf(own) }))
    .sort((a, b) => b.documents - a.documents || compareStrings(a.word.key, b.word.key));
  // The space keeps a token that is a number in its place among an object's keys.
  const tokens = Object.values(groupBy(terms, ({ word }) => ` ${word.token}`));
  const cost = (own: UsableTerm[]): number =>
    distance(own[0].word.token) - (0.1 * Math.log(documentsOf(own))) / Math.log(FREQUENCY_RATIO);
  return sortBy(tokens, cost).map((own) => own.map(({ word }) => word));
}

/**
 * The alternatives for the likeliest readings of a word that the index lacks, and the likeliest.
 * Only texts that the search may use are considered, so a correction tells nothing of the others.
 */
export async function correct(
  lookup: IndexLookup,
  proposals: TypoProposal[],
): Promise<{ to: Word; alternatives: Alternative[] } | undefined> {
  for (const { indexer, probe, weight = 1, distance = () => 0 } of proposals) {
    const [best, ...others] = rank(await lookup.usableTerms(probe, indexer), distance);
    if (!best) continue;
    const typo = (found: Probe, share: number): Alternative =>
      lookup.alternative({ indexer, kind: 'typo', probe: found, weight: weight * share });
    const inflections = best.map(({ stem, flags }) =>
      typo({ stem, language: languageIn(flags), stopWords: false }, inflectionWeight(1)),
    );
    const runnersUp = others
      .slice(0, MOST_CANDIDATES - 1)
      .map(([{ token }]) => typo({ word: token, variants: true }, RUNNER_UP_WEIGHT));
    const [to] = best;
    return {
      to,
      alternatives: [typo({ word: to.token, variants: true }, 1), ...inflections, ...runnersUp],
    };
  }
  return undefined;
}
