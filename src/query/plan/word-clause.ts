import type { QueryWord } from '../../indexers/indexer';
import type { Correction } from '../../model/types';
import { type Clause, makeClause, type Match } from '../match/clause';
import type { Resolver } from '../resolver';
import { correct, type TypoExpansion } from './typos';

/** A distinct word of the phrase, however often it is repeated. */
export interface WordEntry {
  word: QueryWord;
  clause: Clause;
  typos: TypoExpansion[];
  /** Matches of other clauses that satisfy this word for `match: 'all'`. */
  also: Match[];
}

/** Matches that are the word itself, in whatever form, have at least this weight. */
const SAME_WORD = 0.5;
/** What a word is worth when only its completions, parts or corrections are found. */
const LESSER_FORM = 0.7;
/** Looking for near spellings is the costly step, so a pasted page of nonsense gets only so many. */
const MOST_CORRECTED = 16;

const bestFirst = (matches: Match[]): Match[] => matches.sort((a, b) => b.weight - a.weight);

/**
 * For a single word, each kind of match scores within its own band, above the next lower kind. With
 * more words, the floor makes having one more of them count for more than repeating another.
 */
function setFloors(matches: Match[], wordCount: number): void {
  for (const match of bestFirst(matches)) {
    const lower = matches.find(({ weight }) => weight < match.weight)?.weight ?? 0;
    match.floor = wordCount === 1 ? lower / match.weight : 1 / wordCount ** 2;
  }
}

/**
 * Takes out the joined forms that occur nowhere, as most do. What is left is the same whatever the
 * word's neighbours, so that its long lists are found again.
 */
async function dropAbsentJoins(clauses: Clause[], resolver: Resolver): Promise<Match[][]> {
  const joins = clauses.map(({ label, matches }) =>
    makeClause(
      label,
      matches.filter(({ kind }) => kind === 'joined'),
    ),
  );
  await resolver.resolve(joins, false);
  return clauses.map((clause, i) => {
    const absent = joins[i].matches.filter(({ lists }) => lists.every((list) => list.length === 0));
    clause.matches = bestFirst(clause.matches.filter((match) => !absent.includes(match)));
    return absent;
  });
}

async function bestPresent({ matches }: Clause, resolver: Resolver): Promise<Match | undefined> {
  for (const match of matches) if (await resolver.occurs(match)) return match;
  return undefined;
}

/** Looks the words up, corrects those that the index lacks, and sets what their matches are worth. */
export async function resolveWords(
  entries: WordEntry[],
  wordCount: number,
  resolver: Resolver,
): Promise<Correction[]> {
  const clauses = entries.map(({ clause }) => clause);
  const absent = await dropAbsentJoins(clauses, resolver);
  await resolver.resolve(clauses);
  const corrections: Correction[] = [];
  let attempts = 0;
  for (const [i, { word, clause, typos }] of entries.entries()) {
    let best = await bestPresent(clause, resolver);
    const lacking = !best || best.kind === 'part';
    const typo =
      lacking &&
      typos.length > 0 &&
      attempts++ < MOST_CORRECTED &&
      (await correct(resolver, typos));
    if (typo) {
      if (!best) corrections.push({ from: word.text, to: typo.to.spelling });
      clause.matches = bestFirst([...clause.matches, ...typo.matches]);
      await resolver.resolve([clause]);
      best ??= typo.matches[0];
    }
    if (!best) continue;
    clause.cutoff = Math.min(best.weight, SAME_WORD);
    if (best.indexer.builtIn && best.weight < SAME_WORD) clause.factor *= LESSER_FORM / best.weight;
    // Absent forms keep their band, or a score would tell whether a hidden record has one.
    setFloors([...clause.matches, ...absent[i]], wordCount);
  }
  return corrections;
}
