// What else a word of the phrase may have meant. Only texts that the search may use are considered,
// so a guess tells nothing of the others.

import { COMMON_SLIP, typoCost } from '../../indexers/edit-distance';
import type { QueryWord } from '../../types/indexer';
import type { Alternative, Clause } from '../match/clause';
import { Conjunction } from '../match/conjunction';
import type { IndexLookup, Proposal } from './index-lookup';
import { candidatesOf, proposalsFor } from './typos';

/** A distinct word of the phrase, and what the indexers propose for it. */
export interface WordDraft {
  word: QueryWord;
  /** How often the phrase has it. */
  repeats: number;
  proposals: Proposal[];
  /** The fewest edits first. */
  typos: Proposal[];
  /** The proposals that are tried only under the condition that their `when` names. */
  guesses: Proposal[];
  /** Finds the synonyms that the word begins or misspells. */
  looseSynonyms: () => Proposal[];
}

/** A word's clause so far, and the best of its alternatives that occurs. */
export interface LookedUpWord {
  draft: WordDraft;
  clause: Clause;
  best: Alternative | undefined;
  /** The near spelling that alone lets a record have all the words, though the word itself occurs. */
  meant?: string;
}

/** A shorter word is one edit from too many others for its rarity to speak against it. */
const MAY_BE_MISSPELT = /^\p{L}{5,}$/u;

/** How many documents must have a word before a rare one is taken for an uncommon slip of it. */
const FAR_COMMONER = 10;
/**
 * The weight of a typo in {@link guessFinished}. It is low enough that a field which completes the
 * word beats one which has its near spelling.
 */
const FINISHED_WEIGHT = 0.25;

export const conjunctionOf = (words: LookedUpWord[]): Conjunction =>
  new Conjunction(words.map(({ clause }) => clause));

function guessesWhen({ guesses }: WordDraft, ...times: Proposal['when'][]): Proposal[] {
  return guesses.filter(({ when }) => times.includes(when));
}

async function widen(
  lookedUp: LookedUpWord,
  more: Proposal[],
  lookup: IndexLookup,
): Promise<LookedUpWord> {
  if (more.length === 0) return lookedUp;
  const clause = lookup.widened(lookedUp.clause, more);
  return { draft: lookedUp.draft, clause, best: await lookup.bestPresent(clause) };
}

/** What to search for the likeliest of the words that a proposal finds. */
async function likeliest(
  proposal: Proposal,
  lookup: IndexLookup,
  among?: Conjunction,
): Promise<Proposal[]> {
  const found = await lookup.usableTerms(proposal.probe, proposal.indexer, { among });
  return proposalsFor(proposal, candidatesOf(proposal, found));
}

/** Tries the typos in order, and gives what {@link likeliest} makes of the first that finds a word. */
export async function nearestTypos(
  typos: Proposal[],
  lookup: IndexLookup,
  among?: Conjunction,
): Promise<Proposal[]> {
  for (const typo of typos) {
    const proposals = await likeliest(typo, lookup, among);
    if (proposals.length > 0) return proposals;
  }
  return [];
}

/**
 * Widens a word that the index lacks by its typos, guesses and synonyms, and last by its `unfound`
 * guesses.
 */
export async function guessUnknown(
  lookedUp: LookedUpWord,
  lookup: IndexLookup,
): Promise<LookedUpWord> {
  const { draft } = lookedUp;
  const typos = await nearestTypos(draft.typos, lookup);
  const guesses = [...typos, ...guessesWhen(draft, 'unknown'), ...draft.looseSynonyms()];
  const wider = await widen(lookedUp, guesses, lookup);
  return wider.best ? wider : widen(wider, guessesWhen(draft, 'unfound'), lookup);
}

/** A word that just one record has may be that record's misspelling of a commoner one. */
export async function guessRare(
  lookedUp: LookedUpWord,
  lookup: IndexLookup,
): Promise<LookedUpWord> {
  const { word, typos } = lookedUp.draft;
  if (typos.length === 0 || !MAY_BE_MISSPELT.test(word.token)) return lookedUp;
  if (await lookup.isInSeveral(lookedUp.clause)) return lookedUp;
  const [typo] = typos;
  const candidates = candidatesOf(typo, await lookup.usableTerms(typo.probe, typo.indexer));
  // In a small catalogue most words are in one record, and `table` does not mean "cable".
  const commoner = candidates.filter(({ words: [{ token }], documents }) =>
    typoCost(word.token, token) < COMMON_SLIP
      ? documents > 1
      : documents >= FAR_COMMONER && token[0] === word.token[0],
  );
  return widen(lookedUp, proposalsFor(typo, commoner), lookup);
}

/** A word may be a typo or a beginning of one that the records `among` have. */
async function guessAmong(
  own: LookedUpWord,
  among: Conjunction,
  lookup: IndexLookup,
): Promise<LookedUpWord> {
  if (!(await lookup.anyRecordHas(among))) return own;
  const { draft, best } = own;
  // A word that the index has is allowed only one edit, which is the first of its typos.
  const typos = best?.kind === 'typo' ? draft.typos : draft.typos.slice(0, 1);
  const more = await nearestTypos(typos, lookup, among);
  for (const guess of guessesWhen(draft, 'apart', 'unknown')) {
    more.push(...(await likeliest(guess, lookup, among)));
  }
  if (more.length === 0) return own;
  const isTypo = more.every(({ kind }) => kind === 'typo');
  return { ...(await widen(own, more, lookup)), meant: isTypo ? more[0].correction : undefined };
}

/**
 * A last word that only begins others may yet be a finished word with a typo. That is far less likely,
 * so it counts only in the records that have the other words, and for little.
 */
export async function guessFinished(
  words: LookedUpWord[],
  lookup: IndexLookup,
): Promise<LookedUpWord[]> {
  const own = words.find(({ draft }) => draft.word.last);
  if (own?.best?.kind !== 'completion' || own.draft.typos.length === 0) return words;
  const [typo] = own.draft.typos;
  const others = conjunctionOf(words.filter((other) => other !== own));
  const more = await likeliest({ ...typo, weight: FINISHED_WEIGHT }, lookup, others);
  const widened = await widen(own, more, lookup);
  return words.map((word) => (word === own ? widened : word));
}

/**
 * Widens words that no record has together. For each, guesses are sought in the records that have
 * all the others.
 */
export async function guessApart(
  words: LookedUpWord[],
  lookup: IndexLookup,
): Promise<LookedUpWord[]> {
  const widened: LookedUpWord[] = [];
  for (const own of words) {
    const others = words.filter((other) => other !== own);
    widened.push(await guessAmong(own, conjunctionOf(others), lookup));
  }
  const changed = widened.filter((word, i) => word !== words[i]);
  // With several ways to bring the words together, none of them is the one that was meant.
  return changed.length === 1 ? widened : widened.map((word) => ({ ...word, meant: undefined }));
}
