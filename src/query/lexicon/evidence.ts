// The one choice among guesses. A reading is worth the logarithm of its support, less its cost.

import groupBy from 'lodash/groupBy';
import sumBy from 'lodash/sumBy';
import { languageIn, STOP } from '../../analysis/word';
import { compareStrings } from '../../model/values/order';
import type { Conjunction } from '../match/conjunction';
import type { Edge, Guess } from '../phrase/edges';
import { COSTS, EVIDENCE, SLIPS } from '../ranking/tuning';
import type { SpanQuery } from '../spans/span-query';
import type { Lexicon, SupportedTerm } from './lexicon';

/** What speaks for a reading, and against it. */
export interface Evidence {
  support: number;
  cost: number;
}

/** A reading that a guess has found. */
interface Candidate extends Evidence {
  /** Those after the first find its inflections. */
  edges: Edge[];
  isStopWord: boolean;
}

export interface Contest {
  /** Only these records give support. */
  among: Conjunction;
  /** A reading of the word that is sure to be searched. */
  rival?: Evidence;
  /** Makes a guess's query. */
  queryOf(guess: Guess): SpanQuery;
}

/** Each count is taken for half a text less, since a single one may be chance. */
const logOf = (support: number): number => Math.log(support - 0.5);
const worthOf = ({ support, cost }: Evidence): number => logOf(support) - cost;

/** The terms by a key, the commonest first. Each segment has given its own count. */
function tally(terms: SupportedTerm[], keyOf: (term: SupportedTerm) => string): SupportedTerm[][] {
  // An object lists keys that are integers first, which the space prevents.
  const groups = Object.values(groupBy(terms, (term) => ` ${keyOf(term)}`));
  return groups.sort(
    (a, b) => sumBy(b, 'support') - sumBy(a, 'support') || compareStrings(keyOf(a[0]), keyOf(b[0])),
  );
}

/** A whole word is found in all its inflections, and a beginning in every word that it begins. */
async function spellingsOf(guess: Guess, lexicon: Lexicon, contest: Contest): Promise<Candidate[]> {
  const { meantIn, isUncontested, ...edge } = guess;
  const terms = await lexicon.termsOf(contest.queryOf(guess), contest.among, () => true);
  const byText = new Map<string, Candidate>();
  for (const own of tally(terms, ({ word }) => word.token)) {
    const words = tally(own, ({ word }) => word.key).map(([{ word }]) => word);
    const meant = meantIn!(words[0].token);
    // The commonest word that a beginning has speaks for it.
    if (!meant || byText.has(meant.text)) continue;
    const { text, cost } = meant;
    const probe = guess.isPartial ? { prefix: text } : { word: text, variants: true };
    const inflections = (guess.isPartial ? [] : words).map(({ stem, flags }) => ({
      ...edge,
      probe: { stem, language: languageIn(flags), stopWords: false },
      cost: cost + COSTS.inflection,
    }));
    byText.set(text, {
      edges: [{ ...edge, probe, cost, correction: words[0].spelling }, ...inflections],
      support: sumBy(own, 'support'),
      cost,
      isStopWord: (words[0].flags & STOP) !== 0,
    });
  }
  return [...byText.values()];
}

async function candidatesOf(
  guess: Guess,
  lexicon: Lexicon,
  contest: Contest,
): Promise<Candidate[]> {
  if (guess.meantIn) return spellingsOf(guess, lexicon, contest);
  const support = await lexicon.supportOf(contest.queryOf(guess), contest.among);
  return support > 0 ? [{ edges: [guess], support, cost: guess.cost, isStopWord: false }] : [];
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
  contest: Contest,
): Promise<Edge[]> {
  const most = (contest.rival?.cost ?? Infinity) + EVIDENCE.margin;
  const contested: Candidate[] = [];
  const uncontested: Edge[] = [];
  for (const guess of guesses) {
    if (guess.cost > most && !guess.isUncontested) continue;
    const found = await candidatesOf(guess, lexicon, contest);
    if (!guess.isUncontested) contested.push(...found);
    else if (found.length > 0) uncontested.push(guess);
  }
  return [...nearTheBest(contested, contest.rival), ...uncontested];
}

/** The same for a word that so many texts have as it is. The costlier a guess is, the commoner it must be. */
export async function chooseCommoner(
  support: number,
  guesses: Guess[],
  lexicon: Lexicon,
  contest: Contest,
): Promise<Edge[]> {
  const candidates: Candidate[] = [];
  for (const guess of guesses) candidates.push(...(await candidatesOf(guess, lexicon, contest)));
  const isFarCommoner = (each: Candidate): boolean =>
    !each.isStopWord &&
    logOf(each.support) - logOf(support) >= (each.cost / SLIPS.swapped) ** EVIDENCE.doubt;
  return nearTheBest(candidates.filter(isFarCommoner), undefined);
}
