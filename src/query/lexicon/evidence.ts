// The one choice among guesses. A reading is worth the logarithm of its support, less its cost.

import groupBy from 'lodash/groupBy';
import sumBy from 'lodash/sumBy';
import { languageIn, STOP } from '../../analysis/word';
import { compareStrings } from '../../model/values/order';
import type { Conjunction } from '../match/conjunction';
import type { Edge, Guess } from '../phrase/edges';
import { COSTS, EVIDENCE, SLIPS } from '../ranking/tuning';
import type { Lexicon, Support } from './lexicon';

/** What speaks for a reading, and against it. */
export interface Evidence {
  support: number;
  cost: number;
}

/** A reading that a guess has found. */
interface Candidate extends Evidence {
  /** Those after the first find its inflections. */
  edges: Edge[];
  flags?: number;
}

export interface Contest {
  /** Only these records give support. */
  among?: Conjunction;
  /** A reading of the word that is sure to be searched. */
  rival?: Evidence;
  /** The support of a rare word as it is. The costlier a guess is, the commoner than that it must be. */
  rare?: number;
}

/** Each count is taken for half a text less, since a single one may be chance. */
const logOf = (support: number): number => Math.log(support - 0.5);
const worthOf = ({ support, cost }: Evidence): number => logOf(support) - cost;

/** The terms by one of their texts, the commonest first. Each segment has given its own count. */
function tally(terms: Support[], key: 'token' | 'key'): Support[][] {
  // An object lists keys that are integers first, which the space prevents.
  const groups = Object.entries(groupBy(terms, ({ word }) => ` ${word![key]}`));
  return groups
    .sort(
      ([a, own], [b, other]) =>
        sumBy(other, 'support') - sumBy(own, 'support') || compareStrings(a, b),
    )
    .map(([, own]) => own);
}

/** A whole word is found in all its inflections, and a beginning in every word that it begins. */
function candidatesOf({ meantIn, ...edge }: Guess, found: Support[]): Candidate[] {
  if (!meantIn) return [{ edges: [edge], support: sumBy(found, 'support'), cost: edge.cost }];
  const byText = new Map<string, Candidate>();
  for (const own of tally(
    found.filter(({ word }) => word),
    'token',
  )) {
    const words = tally(own, 'key').map(([{ word }]) => word!);
    const meant = meantIn(words[0].token);
    // The commonest word that a beginning has speaks for it.
    if (!meant || byText.has(meant.text)) continue;
    const { text, cost } = meant;
    const probe = edge.isPartial ? { prefix: text } : { word: text, variants: true };
    const inflections = (edge.isPartial ? [] : words).map(({ stem, flags }) => ({
      ...edge,
      probe: { stem, language: languageIn(flags), stopWords: false },
      cost: cost + COSTS.inflection,
    }));
    const edges = [{ ...edge, probe, cost, correction: words[0].spelling }, ...inflections];
    byText.set(text, { edges, support: sumBy(own, 'support'), cost, flags: words[0].flags });
  }
  return [...byText.values()];
}

/** The candidates that are worth nearly as much as the best. The less one is, the more it costs. */
function nearTheBest(candidates: Candidate[], rival: Evidence | undefined): Edge[] {
  const sorted = [...candidates].sort((a, b) => worthOf(b) - worthOf(a));
  const best = rival && (!sorted[0] || worthOf(rival) > worthOf(sorted[0])) ? rival : sorted[0];
  const spellings = sorted.filter(({ edges }) => edges[0].kind === 'typo');
  const tooMany = new Set(spellings.slice(EVIDENCE.mostGuesses));
  return sorted.flatMap((candidate) => {
    const gap = worthOf(best) - worthOf(candidate);
    if (candidate === best) return candidate.edges;
    if (gap > EVIDENCE.margin || tooMany.has(candidate)) return [];
    return { ...candidate.edges[0], cost: best.cost + gap + COSTS.runnerUp };
  });
}

/** The edges that the evidence speaks for, the likeliest first. */
export async function choose(
  guesses: Guess[],
  lexicon: Lexicon,
  { among, rival, rare }: Contest = {},
): Promise<Edge[]> {
  const contested: Candidate[] = [];
  const uncontested: Edge[] = [];
  for (const guess of guesses) {
    if (rival && guess.cost > rival.cost + EVIDENCE.margin && !guess.isUncontested) continue;
    const found = await lexicon.supportOf(guess, among);
    if (found.length === 0) continue;
    if (guess.isUncontested) uncontested.push(guess);
    else contested.push(...candidatesOf(guess, found));
  }
  const isFarCommoner = ({ support, cost, flags = 0 }: Candidate): boolean =>
    !(flags & STOP) && logOf(support) - logOf(rare!) >= (cost / SLIPS.swapped) ** EVIDENCE.doubt;
  return [
    ...nearTheBest(rare ? contested.filter(isFarCommoner) : contested, rival),
    ...uncontested,
  ];
}
