// Why what is near to a phrase may be of no use.

import type { Language } from '../../../types/language';
import type { SearchContext } from '../../context/search-context';
import type { ClauseQuery } from '../../match/clause-query';
import type { Conjunction } from '../../match/conjunction';
import { traitsOf } from '../../ranking/kinds';
import type { Request } from '../../request/request';
import { type Chances, SURE } from './chances';
import { writingOf } from './names';
import { type Vocabulary, vocabularyOf } from './vocabulary';
import { capitalsShowNames } from './written-as';

export interface Doubts {
  /** What best shows that it is no nonsense: the index has a word, the dictionary has all, or it reads like a sentence. */
  evidence: 'index' | 'dictionary' | 'sentence' | 'none';
  /** From 0 to 1, how far its vector is distrusted, as that of random letters or of half a name is. */
  noise: number;
  /** Whether it is short and no question, and the texts do not have it in lower case. */
  mayBeName: boolean;
  /** Whether the texts have it only with capitals, so that it may be a name. */
  hasCapitals: boolean;
  /** The chance that it is near to every name, by being a name or nonsense. */
  chanceNearNames: number;
}

export const NO_DOUBTS: Doubts = {
  evidence: 'index',
  noise: 0,
  mayBeName: false,
  hasCapitals: false,
  chanceNearNames: 0,
};

/** Whether meaning should leave the words' order alone unless it adds a record. */
export function isSuspect({ hasCapitals, chanceNearNames }: Doubts): boolean {
  return hasCapitals || chanceNearNames > 0;
}

/** A phrase's words, as the index has them. */
export interface FoundWords {
  words: ClauseQuery[];
  /** The records that have them all. */
  together: Conjunction;
  smallWordCount: number;
  language: Language;
}

/** In words, stop words aside. */
const LONGEST_NAME = 4;
/** One stop word may be a part of a name, or an initial. */
const SMALL_WORDS_OF_A_QUESTION = 2;
/** A word that the dictionary lacks may be a new one, such as "wifi", so it is only half distrusted. */
const NOISE_OF_UNKNOWN_WORDS = 0.5;
/** None of the languages that Spomet knows has such a word. */
const NO_VOWEL = /^[b-df-hj-np-tv-xz]{4,}$/;

export const isGuessed = ({ best }: ClauseQuery): boolean =>
  !!best && !!(traitsOf(best.kind).isPartial || traitsOf(best.kind).mayBeChance);

export const isQuestion = ({ smallWordCount }: FoundWords): boolean =>
  smallWordCount >= SMALL_WORDS_OF_A_QUESTION;

function evidenceOf(
  { words, smallWordCount }: FoundWords,
  { isKnown }: Vocabulary,
): Doubts['evidence'] {
  if (words.some((word) => word.best && !isGuessed(word))) return 'index';
  if (isKnown) return 'dictionary';
  return smallWordCount > 0 && words.length > 2 ? 'sentence' : 'none';
}

/** A phrase, and all that is known of it before any record is compared with it. */
interface Clues {
  found: FoundWords;
  vocabulary: Vocabulary;
  chances: Chances;
}

type NameDoubts = Omit<Doubts, 'evidence' | 'noise'>;

/** A search with the option `semantic` wants meaning for a name too. */
async function nameDoubtsOf(
  { phrase, semantic }: Request,
  { found, vocabulary, chances }: Clues,
  context: SearchContext,
): Promise<NameDoubts | 'name'> {
  const { words, together } = found;
  if (semantic || words.length > LONGEST_NAME) return NO_DOUBTS;
  if (isQuestion(found) && vocabulary.unknownShare === 0)
    return { ...NO_DOUBTS, chanceNearNames: chances.name };
  const writing = await writingOf(words, together, context);
  // `puppy` is one edit from "Poppy", and `singh` from "sigh", so the texts prove nothing about a guess.
  const proven = words.some(isGuessed) ? undefined : writing;
  if (proven === 'word') return NO_DOUBTS;
  if (proven === 'name') return 'name';
  if (chances.name >= SURE && vocabulary.unknownShare > 0) return 'name';
  const hasCapitals = writing === 'name' || writing === 'title';
  const isCapitalised = capitalsShowNames(found.language) && /^\s*\p{Lu}/u.test(phrase);
  if (hasCapitals && !chances.isOrdinary && isCapitalised) return 'name';
  const chanceNearNames = vocabulary.unknownShare === 1 ? 1 : chances.name;
  return { mayBeName: true, hasCapitals, chanceNearNames };
}

/** For a phrase that has no word of the index, its chance of nonsense aside. */
function noiseOf(clues: Clues, { mayBeName, hasCapitals }: NameDoubts): number {
  const { found, vocabulary, chances } = clues;
  if (hasCapitals && !chances.isOrdinary && found.words.some(isGuessed)) return 1;
  const isNameLike = mayBeName && (!vocabulary.isKnown || chances.name >= SURE);
  return Math.max(isNameLike ? chances.name : 0, NOISE_OF_UNKNOWN_WORDS * vocabulary.unknownShare);
}

/** It is `'name'` if the phrase is taken for one. */
export async function doubtsOf(
  request: Request,
  found: FoundWords,
  chances: Chances,
  context: SearchContext,
): Promise<Doubts | 'name'> {
  const tokens = found.words.map(({ clause }) => clause.label);
  const vocabulary = vocabularyOf(tokens, found.language);
  // Among texts of several languages, the phrase may be in another one than was judged.
  const isJudged =
    request.language !== undefined ||
    context.statistics.languages.every((each) => each === found.language);
  const clues = {
    found,
    vocabulary: isJudged ? vocabulary : { ...vocabulary, unknownShare: 0 },
    chances,
  };
  const asName = await nameDoubtsOf(request, clues, context);
  if (asName === 'name') return 'name';
  const evidence = evidenceOf(found, clues.vocabulary);
  if (evidence === 'index') return { ...asName, evidence, noise: 0 };
  const isMashed = !vocabulary.isKnown && tokens.some((token) => NO_VOWEL.test(token));
  const nonsense = isMashed ? 1 : Number(isJudged) * chances.nonsense;
  return {
    ...asName,
    evidence,
    noise: Math.max(noiseOf(clues, asName), nonsense),
    chanceNearNames: Math.max(asName.chanceNearNames, nonsense),
  };
}
