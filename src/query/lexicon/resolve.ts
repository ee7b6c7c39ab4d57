import { languageIn } from '../../analysis/word';
import type { Correction } from '../../types';
import type { Probe } from '../../types/indexer';
import type { Conjunction } from '../match/conjunction';
import { type Edge, edge } from '../phrase/edges';
import { edgesFrom } from '../phrase/graph';
import { isWord, type Phrase, type ReadOptions, type TypedToken } from '../phrase/phrase';
import { halfTyped } from '../phrase/readers/beginnings';
import { formsOf } from '../phrase/token-probes';
import { isStop, isUnspaced, partsOf } from '../phrase/tokens';
import { MOST_WORDS } from '../ranking/tuning';
import { withoutLoose } from './fallback';
import { conjunctionOf, guessAlone, guessTogether } from './guessing';
import type { Lexicon } from './lexicon';
import { Readings } from './readings';

const EDGES_AT_ONCE = 64;

/** A phrase whose words have been looked up. */
export interface Resolved {
  readings: Readings;
  /** The records with all the searched words. */
  together: Conjunction;
}

/** `userName` and an unspaced run are one word if the visible texts have them, and else several. */
async function wholeOrParts(
  token: TypedToken,
  isLast: boolean,
  options: ReadOptions,
  lexicon: Lexicon,
): Promise<TypedToken[]> {
  const hasParts = token.words.length > 1 || (token.pieces.length > 0 && !options.exact);
  if (!hasParts) return [token];
  const probes = formsOf({ ...token, pieces: [] }, options);
  if (isLast && !options.exact)
    probes.push(...(isUnspaced(token) ? halfTyped(token) : [{ prefix: token.token }]));
  if (await lexicon.isPresent(probes.map((probe) => edge('typed', 0, probe)))) return [token];
  const parts = partsOf(token, options.language);
  return parts.length > 0 ? parts.map((own) => ({ ...own, part: token.part })) : [token];
}

/** A word without its accents is stemmed by way of the texts' spellings, so accents never matter. */
async function accentedStems(
  token: TypedToken,
  options: ReadOptions,
  lexicon: Lexicon,
): Promise<Probe[]> {
  if (options.exact || isUnspaced(token) || isStop(token)) return [];
  const probe = { word: token.token, pieces: false, besides: token.words[0].spelling };
  return (await lexicon.supportOf(edge('typed', 0, probe))).map(({ word }) => ({
    stem: word!.stem,
    language: languageIn(word!.flags),
    stopWords: false,
  }));
}

/** The tokens as the visible texts cut and spell them. */
export async function knownTokens(
  tokens: TypedToken[],
  options: ReadOptions,
  lexicon: Lexicon,
): Promise<TypedToken[]> {
  const known: TypedToken[] = [];
  for (const token of tokens) {
    if (!isWord(token, options) || token.forms) {
      known.push(token);
      continue;
    }
    for (const own of await wholeOrParts(token, token === tokens.at(-1), options, lexicon))
      known.push({ ...own, accentedStems: await accentedStems(own, options, lexicon) });
  }
  return known;
}

/** Gives each word its edges, and the guesses that speak for it by itself. */
export async function readWords(phrase: Phrase, lexicon: Lexicon): Promise<Readings> {
  const readings = new Readings(phrase, lexicon);
  const { pacer } = lexicon.context.workspace;
  const all: Edge[] = [];
  await pacer.inSteps(phrase.words.length, 1, (at) => all.push(...edgesFrom(phrase, at)));
  const { edges, settled } = phrase.options.isFallback
    ? await withoutLoose(all, phrase, lexicon)
    : { edges: all, settled: [] };
  await pacer.inSteps(edges.length, EDGES_AT_ONCE, (from, to) =>
    readings.add(edges.slice(from, to)),
  );
  for (const at of settled) readings.byPlace[at].isSettled = true;
  await guessAlone(readings, lexicon);
  return readings;
}

export async function resolve(phrase: Phrase, lexicon: Lexicon): Promise<Resolved> {
  const readings = await readWords(phrase, lexicon);
  const { searched } = readings;
  const together = conjunctionOf(searched);
  if (searched.length < 2 || searched.length > MOST_WORDS.doubted) return { readings, together };
  const { budget } = lexicon.context.workspace;
  const edges = await budget.optional('guesses', () => guessTogether(readings, together, lexicon));
  readings.add(edges ?? []);
  return { readings, together: edges?.length ? conjunctionOf(searched) : together };
}

/** What to tell the user of the words that are found, or found with the others, only as near spellings. */
export async function correctionsOf({ searched }: Readings): Promise<Correction[]> {
  const corrections: Correction[] = [];
  for (const own of searched) {
    const to = own.meant ?? (await own.presence()).best?.correction;
    if (to && !own.word.forms) corrections.push({ from: own.word.text, to });
  }
  return corrections;
}
