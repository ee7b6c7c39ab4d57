import { swapsIn } from '../../indexers/edit-distance';
import type { Probe, QueryWord } from '../../types/indexer';
import type { SearchContext } from '../context/search-context';
import type { Conjunction } from '../match/conjunction';
import type { QueryToken } from '../phrase/tokens';

/** Beside more searched words than this, small words are grammar and no part of a name. */
const MOST_WORDS_BESIDE_SMALL = 4;
/** Stop words are in most texts, so finding their places in more records than this would take long. */
const MOST_RECORDS_FOR_SMALL = 10_000;
/** A small word makes a clause with a searched word at most this many places away. */
const FURTHEST = 3;

/** A stop word that stands beside searched words. It finds no record, but it counts in the ranking. */
export interface SmallWord {
  isSmall: true;
  token: string;
  /** Finds it as typed. */
  typed: Probe;
  /** Finds the words that it begins, if it may be unfinished. */
  completions: Probe | undefined;
  /** Finds the words that a slip makes of it, such as "form" of `from` and "off" of `of`. */
  slips: Probe | undefined;
}

export type PhraseWord = QueryWord | SmallWord;

export const isSmall = (word: PhraseWord): word is SmallWord => 'isSmall' in word;

/** Two letters are swapped, or the last is doubled or no longer so. Any other edit gives too many words. */
function slipsOf(token: string): string[] {
  const last = token.slice(-1);
  if (token === last) return [];
  return [...swapsIn(token), token.endsWith(last + last) ? token.slice(0, -1) : token + last];
}

export function smallWordOf(
  { token }: QueryToken,
  may: { goOn: boolean; beMisspelt: boolean },
): SmallWord {
  const slips = may.beMisspelt ? slipsOf(token).map((word) => ({ word })) : [];
  return {
    isSmall: true,
    token,
    typed: { word: token, variants: true },
    completions: may.goOn ? { prefix: token } : undefined,
    slips: slips.length > 0 ? { sequence: [slips] } : undefined,
  };
}

/**
 * Whether the phrase has small words, and is short and selective enough to rank by them. `together`
 * has the records with all its searched words.
 */
export async function shouldRankSmallWords(
  phrase: PhraseWord[],
  together: Conjunction,
  { segments }: SearchContext,
): Promise<boolean> {
  const searched = phrase.filter((word) => !isSmall(word)).length;
  if (searched === phrase.length || searched > MOST_WORDS_BESIDE_SMALL) return false;
  return (await together.count(segments)) <= MOST_RECORDS_FOR_SMALL;
}

/**
 * For each small word, the words between it and a searched one: the nearest before it, or else the
 * first after it. `let it be` gives `let it` and `let it be`.
 */
export function groupsWithSmallWords(words: PhraseWord[]): PhraseWord[][] {
  const searched = words.flatMap((word, i) => (isSmall(word) ? [] : i));
  return words.flatMap((word, i) => {
    const anchor = searched.findLast((other) => other < i) ?? searched.at(0);
    if (!isSmall(word) || anchor === undefined || Math.abs(anchor - i) > FURTHEST) return [];
    return [words.slice(Math.min(anchor, i), Math.max(anchor, i) + 1)];
  });
}

/** Finds a group side by side. */
export function probeOfGroup(group: PhraseWord[]): Probe {
  const probesOf = (word: PhraseWord): Probe[] =>
    isSmall(word) ? [word.completions ?? word.typed] : [{ found: word }];
  return { sequence: group.map(probesOf) };
}
