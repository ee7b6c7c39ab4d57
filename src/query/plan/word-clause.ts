import type { Correction } from '../../types';
import type { Alternative, Clause } from '../match/clause';
import type { Scoring } from '../match/clause-query';
import type { Conjunction } from '../match/conjunction';
import {
  conjunctionOf,
  guessApart,
  guessFinished,
  guessRare,
  guessUnknown,
  type LookedUpWord,
  type WordDraft,
} from './guesses';
import type { IndexLookup } from './index-lookup';
import { candidatesOf } from './typos';

export interface WordClause {
  clause: Clause;
  scoring: Scoring;
  correction: Correction | undefined;
}

/** Alternatives that are the word itself, in whatever form, have at least this weight. */
const SAME_WORD_WEIGHT = 0.5;
/** What a word is worth when only its completions, parts or corrections are found. */
const LESSER_FORM_WEIGHT = 0.7;
/** Looking for near spellings is the costly step, so a pasted page of nonsense gets only so many. */
const MOST_CORRECTED = 16;
/**
 * Words that the index has are suspected of typos only in a phrase this short. No record is expected
 * to have every word of a longer one, and its rare words are likely to be meant.
 */
const MOST_DOUBTED = 8;

/**
 * For a single word, each kind of match scores within its own band, above the next lower kind,
 * whether or not that kind occurs. With more words, the floor makes having one more of them count
 * for more than repeating another.
 */
function floorOf({ weight }: Alternative, { alternatives }: Clause, wordCount: number): number {
  if (wordCount > 1) return 1 / wordCount ** 2;
  return (alternatives.find((other) => other.weight < weight)?.weight ?? 0) / weight;
}

function scoringOf({ draft: { repeats }, clause, best }: LookedUpWord, wordCount: number): Scoring {
  const weight = best?.weight ?? SAME_WORD_WEIGHT;
  const isLesser = best?.indexer.builtIn && weight < SAME_WORD_WEIGHT;
  return {
    boost: isLesser ? (repeats * LESSER_FORM_WEIGHT) / weight : repeats,
    idfFrom: Math.min(weight, SAME_WORD_WEIGHT),
    floorOf: (alternative) => floorOf(alternative, clause, wordCount),
  };
}

/** What to tell the user of a word that is found, or found with the others, only as a near spelling. */
async function correctionOf(
  { draft, best, meant }: LookedUpWord,
  lookup: IndexLookup,
): Promise<Correction | undefined> {
  let to = meant ?? (best?.kind === 'completion' ? undefined : best?.correction);
  if (best?.kind === 'typo' && !to) {
    const [likeliest] = candidatesOf(best, await lookup.usableTerms(best.probe, best.indexer));
    to = likeliest?.words[0].spelling;
  }
  return to ? { from: draft.word.text, to } : undefined;
}

/** Looks each word up by itself, and adds guesses for those that the index lacks or that are rare. */
async function lookUp(drafts: WordDraft[], lookup: IndexLookup): Promise<LookedUpWord[]> {
  const words: LookedUpWord[] = [];
  const { budget } = lookup.context.workspace;
  let unknownWords = 0;
  for (const draft of drafts) {
    const clause = lookup.clause(draft.word.token, draft.proposals);
    const best = await lookup.bestPresent(clause);
    const asTyped = { draft, clause, best };
    let guess: typeof guessUnknown | undefined;
    if (!best || best.kind === 'part') {
      if (draft.typos.length > 0) unknownWords++;
      if (unknownWords <= MOST_CORRECTED) guess = guessUnknown;
    } else if (drafts.length <= MOST_DOUBTED && best.weight > SAME_WORD_WEIGHT) {
      guess = guessRare;
    }
    const wider = guess && (await budget.optional('guesses', () => guess(asTyped, lookup)));
    words.push(wider ?? asTyped);
  }
  return words;
}

/**
 * Looks the words up, guesses what else they may mean, and says what their matches are worth.
 * `together` has the records with all of them.
 */
export async function makeWordClauses(
  drafts: WordDraft[],
  wordCount: number,
  lookup: IndexLookup,
): Promise<{ words: WordClause[]; together: Conjunction }> {
  let lookedUp = await lookUp(drafts, lookup);
  let together = conjunctionOf(lookedUp);
  if (drafts.length > 1 && drafts.length <= MOST_DOUBTED) {
    const guessed = await lookup.context.workspace.budget.optional('guesses', async () => {
      const guess = (await lookup.anyRecordHas(together)) ? guessFinished : guessApart;
      return guess(lookedUp, lookup);
    });
    const wider = guessed ?? lookedUp;
    // A conjunction remembers its records, so it is kept unless a guess may have changed a clause.
    if (wider !== lookedUp) together = conjunctionOf(wider);
    lookedUp = wider;
  }
  const words: WordClause[] = [];
  for (const word of lookedUp) {
    const { clause } = word;
    lookup.wordClauses.set(clause.label, clause);
    const correction = await correctionOf(word, lookup);
    words.push({ clause, scoring: scoringOf(word, wordCount), correction });
  }
  return { words, together };
}
