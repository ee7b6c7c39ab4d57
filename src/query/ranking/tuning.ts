// Every number that decides what is found, and in which order. A change is judged by `npm run bench:relevance`.

import type { EditCosts } from '../../analysis/edits';

/** A reading costs 1 more if it is e times as unlikely. Its matches lose that factor of their weight with each 4. */
const COST_SCALE = 4;
export const weightFor = (cost: number): number => Math.exp(-cost / COST_SCALE);
export const costFor = (weight: number): number => -Math.log(weight) * COST_SCALE;

export const COSTS = {
  /** In a phrase of one word. It is divided by the number of words, since in prose a form is an accident of grammar. */
  inflection: 2,
  /** On top of an inflection's. */
  synonym: 0.4,
  /** Two words for one, or one for two. */
  joined: 2.75,
  /** The last word goes on. */
  unfinished: 4.2,
  /** An earlier word does. */
  abbreviated: 7,
  part: 7.6,
  /** A word is cut in two, in more, and has a typo besides. */
  cut: 9,
  furtherCuts: 4.5,
  typoInCut: 6.5,
  /** On top, for each guess but the likeliest. */
  runnerUp: 2,
  /** A field lacks a stop word inside the phrase. */
  omitted: 2.8,
  /** A field lacks the phrase's first or last word. */
  surplus: 5.6,
};

/** People swap and double letters far more often than they hit a wrong key, or get the first one wrong. */
export const SLIPS: EditCosts = {
  swapped: 7,
  doubled: 7,
  vowel: 8.5,
  dropped: 9.5,
  extra: 11.5,
  wrong: 12,
  first: 3,
  digit: Infinity,
};

/** What the slips in a word may cost, from so many letters on. */
export const SLIP_BUDGETS = [
  { letters: 7, budget: 2 * SLIPS.wrong },
  { letters: 4, budget: SLIPS.wrong + SLIPS.first },
  { letters: 3, budget: SLIPS.dropped },
  { letters: 2, budget: SLIPS.swapped },
];
/** As a last resort, an unfinished word has the budget of one that is so many times as long. */
export const FINISHED_LENGTH = 1.4;
/** What cutting a word may cost, for each of its letters. */
export const CUT_BUDGET = 2.25;

export const EVIDENCE = {
  /** A guess is kept if it is worth at most so much less than the likeliest. */
  margin: 6,
  mostGuesses: 5,
  /** A word in more texts than this is no misspelling. */
  rare: 10,
  /** A rare word's near spelling must be commoner, by a factor whose logarithm grows with this power of its cost. */
  doubt: 1.5,
};

/** In letters. */
export const SHORTEST = { part: 4, codePart: 3, doubted: 5, misspeltPiece: 4 };
export const LONGEST = { misspelt: 40, cut: 60 };

/** In words of the phrase. */
export const MOST_WORDS = {
  /** So many unknown ones are guessed at, so that a pasted page of nonsense ends. */
  unknown: 16,
  /** No record is expected to have all of a longer phrase, and its rare words are likely to be meant. */
  doubted: 8,
  /** A longer phrase is a question or a pasted text, and neither a name nor a code. */
  named: 32,
  /** Beside more searched words, stop words are grammar and no part of a name. */
  besideSmall: 4,
};
/** Stop words are in most texts, so finding their places in more records would take long. */
export const MOST_RECORDS_FOR_SMALL = 10_000;

export const CLAUSES = {
  /** Readings of at least this weight are the word itself, in whatever form. */
  sameWord: 0.5,
  /** What a word weighs if only lesser readings find it. */
  lifted: 0.7,
  /** The share of its weight that a name or a quotation earns by being there at all. */
  verbatimFloor: 0.5,
  /** What nearness gains in a phrase of one word. It falls with the square of the number of words. */
  nearBonus: 16,
};

/** What each signal is worth at most. A unit is the most that all clauses together can give a record. */
export const UNITS = { whole: 8, start: 4, all: 1, wellPlaced: 0.5, small: 0.25 };
export const FIELDS = {
  /** A whole field or a start is worth this power of the field's prominence. */
  prominence: 4,
  /** However often the lightest of fields repeats a word, that counts as this much of one occurrence in the heaviest. */
  repeats: 0.5,
  /** Of a start's worth, this share depends on how much of the field the phrase covers. */
  coverage: 0.2,
  /** A doubtful start counts in full only if it covers this much of the field. */
  doubtfulCoverage: 1 / 3,
};
