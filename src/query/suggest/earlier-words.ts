import { findIndexer } from '../../indexers/registry';
import { threegram } from '../../indexers/threegram/threegram';
import { swapsOf, typosOf } from '../../indexers/threegram/typos';
import type { Probe } from '../../types/indexer';
import type { Language } from '../../types/language';
import type { Clause } from '../match/clause';
import { parsePhrase } from '../phrase/syntax';
import { isStop, isUnspaced, type QueryToken, readTokens } from '../phrase/tokens';
import { runOf } from '../parse/token-probes';
import { nearestTypos } from '../plan/guesses';
import type { IndexLookup, Proposal } from '../plan/index-lookup';
import type { PlanSettings } from '../plan/plan';
import { WordReader } from '../plan/query-words';

/** Words further back say little about the next one. */
const MOST_WORDS = 8;

/** What stands before the word that is being typed. A word that no record has is in neither list. */
export interface EarlierWords {
  /** With its typos mended. */
  text: string;
  /** A clause for each word, as it was typed if any record has it so. */
  strict: Clause[];
  /** A clause for each word but the stop words, in all its forms. */
  loose: Clause[];
}

/** The tokens that are not negated, with their offsets in the whole text. */
function tokensIn(text: string, language: Language): QueryToken[] {
  return parsePhrase(text, false)
    .filter(({ negated }) => !negated)
    .flatMap(({ text: part, start }) =>
      readTokens(part, language).tokens.map((token) => ({
        ...token,
        pos: start + token.pos,
        end: start + token.end,
      })),
    );
}

export async function readEarlierWords(
  text: string,
  { language, fullword, indexers }: PlanSettings,
  lookup: IndexLookup,
): Promise<EarlierWords> {
  const reader = new WordReader({ exact: false, language: undefined }, language, lookup, fullword);
  const speller = findIndexer(indexers, threegram);
  const propose = (probe: Probe): Proposal => ({ indexer: fullword, kind: 'typed', probe });
  const ifPresent = async (label: string, proposals: Proposal[]): Promise<Clause | undefined> => {
    const clause = lookup.clause(label, proposals);
    return (await lookup.bestPresent(clause)) && clause;
  };
  /** An unknown word may be two that are joined, a typo, a beginning, or a short one with a swap. */
  const guessesFor = (token: string): (() => Promise<Clause | undefined>)[] => [
    () => ifPresent(token, [propose({ split: token, words: 2 })]),
    async () => {
      const typos = speller ? typosOf(token).map((typo) => ({ ...typo, indexer: speller })) : [];
      return ifPresent(token, (await nearestTypos(typos, lookup)).slice(0, 1));
    },
    () => ifPresent(token, [propose({ prefix: token })]),
    ...(speller ? swapsOf(token) : []).map(
      (probe) => () => ifPresent(token, [{ ...propose(probe), correction: probe.word }]),
    ),
  ];

  const earlier: EarlierWords = { text, strict: [], loose: [] };
  // From the end, so that a correction moves no offset that is still needed.
  for (const token of tokensIn(text, language).slice(-MOST_WORDS).reverse()) {
    const typed = isUnspaced(token) ? runOf(token, false) : { word: token.signed ?? token.token };
    const forms = [typed, ...reader.inflections(token), ...reader.variants(token)];
    const guesses = isUnspaced(token) || isStop(token) ? [] : guessesFor(token.token);
    let loose = await ifPresent(token.token, forms.map(propose));
    for (const guess of guesses) loose ??= await guess();
    if (!loose) continue;
    const [{ correction }] = loose.alternatives;
    if (correction)
      earlier.text = earlier.text.slice(0, token.pos) + correction + earlier.text.slice(token.end);
    earlier.strict.unshift((await ifPresent(token.token, [propose(typed)])) ?? loose);
    if (!isStop(token)) earlier.loose.unshift(loose);
  }
  return earlier;
}
