import type { QueryWord } from '../../indexers/indexer';
import type { Correction } from '../../model/types';
import { type Alternative, Clause } from '../match/clause';
import type { Scoring } from '../match/clause-query';
import type { IndexLookup, Proposal } from './index-lookup';
import { correct, type TypoProposal } from './typos';

/** A distinct word of the phrase, and what the indexers propose for it. */
export interface WordDraft {
  word: QueryWord;
  /** How often the phrase has it. */
  repeats: number;
  proposals: Proposal[];
  typos: TypoProposal[];
}

export interface WordClause {
  clause: Clause;
  scoring: Scoring;
  correction: Correction | undefined;
}

/** Alternatives that are the word itself, in whatever form, have at least this weight. */
const SAME_WORD = 0.5;
/** What a word is worth when only its completions, parts or corrections are found. */
const LESSER_FORM = 0.7;
/** Looking for near spellings is the costly step, so a pasted page of nonsense gets only so many. */
const MOST_CORRECTED = 16;

/**
 * For a single word, each kind of match scores within its own band, above the next lower kind,
 * whether or not that kind occurs. With more words, the floor makes having one more of them count
 * for more than repeating another.
 */
function floorOf({ weight }: Alternative, { alternatives }: Clause, wordCount: number): number {
  if (wordCount > 1) return 1 / wordCount ** 2;
  return (alternatives.find((other) => other.weight < weight)?.weight ?? 0) / weight;
}

function scoringOf(
  clause: Clause,
  best: Alternative | undefined,
  repeats: number,
  wordCount: number,
): Scoring {
  const weight = best?.weight ?? SAME_WORD;
  const isLesser = best?.indexer.builtIn && weight < SAME_WORD;
  return {
    boost: isLesser ? (repeats * LESSER_FORM) / weight : repeats,
    idfFrom: Math.min(weight, SAME_WORD),
    floorOf: (alternative) => floorOf(alternative, clause, wordCount),
  };
}

/** Looks the words up, corrects those that the index lacks, and says what their matches are worth. */
export async function makeWordClauses(
  drafts: WordDraft[],
  wordCount: number,
  lookup: IndexLookup,
): Promise<WordClause[]> {
  const made: WordClause[] = [];
  let corrections = 0;
  for (const { word, repeats, proposals, typos } of drafts) {
    const asTyped = lookup.clause(word.token, proposals);
    const present = await lookup.bestPresent(asTyped);
    const isLacking = !present || present.kind === 'part';
    const mayCorrect = isLacking && typos.length > 0 && corrections < MOST_CORRECTED;
    if (mayCorrect) corrections++;
    const typo = mayCorrect ? await correct(lookup, typos) : undefined;
    const clause = typo
      ? new Clause(word.token, [...asTyped.alternatives, ...typo.alternatives])
      : asTyped;
    lookup.wordClauses.set(word.token, clause);
    made.push({
      clause,
      scoring: scoringOf(clause, present ?? typo?.alternatives[0], repeats, wordCount),
      correction: typo && !present ? { from: word.text, to: typo.to.spelling } : undefined,
    });
  }
  return made;
}
