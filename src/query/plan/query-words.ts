import { stem } from '../../analysis/languages/stem';
import {
  respellingsOf,
  withOtherArticle,
  withoutPrefixes,
  withUmlauts,
} from '../../analysis/letters/respell';
import { languageIn, makeWord, VARIANT } from '../../analysis/word';
import { custom, halfTyped } from '../../indexers/custom';
import { findIndexer, type RegisteredIndexer } from '../../indexers/registry';
import { threegram } from '../../indexers/threegram/threegram';
import type { Probe, QueryWord } from '../../types/indexer';
import type { Language } from '../../types/language';
import { codesOf } from '../parse/query-codes';
import type { QueryPart } from '../phrase/syntax';
import {
  isStop,
  isUnspaced,
  type Name,
  partsOf,
  readTokens,
  type QueryToken,
} from '../phrase/tokens';
import type { Request } from '../request/request';
import { runOf, stemsOf, wordProbe } from '../parse/token-probes';
import type { IndexLookup } from './index-lookup';
import { type PhraseWord, smallWordOf } from './small-words';

/** Tokens that stand side by side in the phrase, and the word for each. */
export interface Run {
  /** The part of the phrase that they are in. */
  text: string;
  tokens: QueryToken[];
  words: PhraseWord[];
}

/** The phrase as words. `words` has those that are searched, and the runs have the small words too. */
export interface Reading {
  runs: Run[];
  words: QueryWord[];
  names: Name[];
  /** Whether the phrase has a quotation too, which is in no run. */
  isQuoted: boolean;
}

type ReadOptions = Pick<Request, 'exact' | 'language'>;

/** Turns the phrase's parts into the words to search, with what the index knows of them. */
export class WordReader {
  readonly language: Language;
  private readonly request: ReadOptions;
  private readonly lookup: IndexLookup;
  private readonly fullword: RegisteredIndexer;
  private readonly stemming: Language[] | { any: Language };

  constructor(
    request: ReadOptions,
    defaultLanguage: Language,
    lookup: IndexLookup,
    fullword: RegisteredIndexer,
  ) {
    this.request = request;
    this.lookup = lookup;
    this.fullword = fullword;
    this.language = request.language ?? defaultLanguage;
    // If the request names no language, a word is stemmed for each visible text in that text's own.
    const { languages } = lookup.context.statistics;
    this.stemming = request.language || request.exact ? { any: this.language } : languages;
  }

  /** Finds a token's other forms. A word that is no stop word never finds one ("owned", "own"). */
  inflections(queryToken: QueryToken): Probe[] {
    if (isUnspaced(queryToken)) return [];
    const { exact } = this.request;
    const stems = stemsOf(queryToken, this.stemming, !exact && isStop(queryToken));
    return [wordProbe(queryToken.words[0], exact), ...stems];
  }

  /** Finds the token among the texts' variants, and its own variants among their words. */
  variants(queryToken: QueryToken): Probe[] {
    if (isUnspaced(queryToken) || this.request.exact) return [];
    const [word] = queryToken.words;
    const find = (spelling: string, variants: boolean): Probe[] => {
      const variant = makeWord(spelling, this.language, VARIANT, 1);
      return [
        { word: variant.token, variants },
        { stem: variant.stem, stopWords: false, variants },
      ];
    };
    return [
      ...[word.spelling, ...withoutPrefixes(word.token), ...withOtherArticle(word.token)].flatMap(
        (spelling) => find(spelling, true),
      ),
      // Among variants, a respelling would find the word itself for a second time.
      ...respellingsOf(word.spelling).flatMap((spelling) => find(spelling, false)),
      ...this.umlautStems(word.spelling),
    ];
  }

  /** `buecher` finds "Buch" by way of "Bücher". */
  private umlautStems(spelling: string): Probe[] {
    const { stemming } = this;
    const isGerman = 'any' in stemming ? stemming.any === 'german' : stemming.includes('german');
    const meant = isGerman ? withUmlauts(spelling) : spelling;
    if (meant === spelling) return [];
    return [{ stem: stem(meant, 'german'), language: 'german', stopWords: false }];
  }

  async read(parts: QueryPart[], indexers: RegisteredIndexer[]): Promise<Reading> {
    const { exact } = this.request;
    const withFullword = indexers.includes(this.fullword);
    const completes = findIndexer(indexers, custom) !== undefined;
    const beMisspelt = findIndexer(indexers, threegram) !== undefined;
    const reading: Reading = { runs: [], words: [], names: [], isQuoted: false };
    // First the parts become runs of tokens. `last` is the token that ends the phrase, if a run has it.
    let last: QueryToken | undefined;
    for (const part of parts) {
      const { tokens, names } = readTokens(part.text, this.language);
      if (tokens.length > 0) last = undefined;
      if (part.negated) continue;
      reading.names.push(...names);
      reading.isQuoted ||= part.quoted && tokens.length > 0;
      if (part.quoted && !exact) continue;
      const known: QueryToken[] = [];
      for (const queryToken of tokens) {
        const isLast = queryToken === tokens.at(-1);
        known.push(...(await this.wholeOrParts(queryToken, isLast)));
      }
      last = known.at(-1) ?? last;
      reading.runs.push({ text: part.text, tokens: known, words: [] });
    }

    // Then each token becomes a word. Stop words are searched only if the phrase has nothing else.
    const unfinished = completes && !exact && !last?.signed ? last : undefined;
    const all = reading.runs.flatMap(({ tokens }) => tokens);
    const keepStopWords = !exact && !reading.isQuoted && all.every(isStop);
    const isSearched = (queryToken: QueryToken): boolean => keepStopWords || !isStop(queryToken);
    const among = all.filter(isSearched).length;
    for (const run of reading.runs) {
      const codes = codesOf(run.text, run.tokens, unfinished);
      let previous: QueryWord | undefined;
      for (const [i, queryToken] of run.tokens.entries()) {
        if (!isSearched(queryToken)) {
          if (previous) previous.gap++;
          run.words.push(smallWordOf(queryToken, { goOn: queryToken === unfinished, beMisspelt }));
          continue;
        }
        const { typed, inflections } = await this.formsOf(queryToken);
        const word: QueryWord = {
          typed,
          inflections,
          variants: this.variants(queryToken),
          codes: codes[i],
          token: queryToken.token,
          text: queryToken.text,
          language: this.language,
          unspaced: isUnspaced(queryToken),
          last: queryToken === last && !queryToken.signed && !exact,
          mayGoOn: queryToken === unfinished,
          gap: 0,
          before: i > 0 ? run.tokens[i - 1].token : undefined,
          after: run.tokens.at(i + 1)?.token,
          next: undefined,
          among,
          withFullword,
        };
        if (previous) previous.next = word;
        reading.words.push(word);
        run.words.push(word);
        previous = word;
      }
    }
    return reading;
  }

  private async formsOf(queryToken: QueryToken): Promise<Pick<QueryWord, 'typed' | 'inflections'>> {
    const { exact } = this.request;
    if (isUnspaced(queryToken)) return { typed: runOf(queryToken, exact), inflections: [] };
    const typed = { ...wordProbe(queryToken.words[0], exact), pieces: false };
    const inflections = this.inflections(queryToken);
    if (exact) return { typed, inflections };
    if (queryToken.pieces.length > 0) {
      inflections.push({
        sequence: queryToken.pieces.map(({ token }) => [{ word: token, pieces: false }]),
      });
    }
    // "informacao" is stemmed by way of the "informação" in the index, so accents never matter.
    const { spelling } = queryToken.words[0];
    const accented = await this.lookup.usableTerms(typed, this.fullword, {
      spelling: (other) => other !== spelling,
    });
    for (const { word } of accented) {
      inflections.push({ stem: word.stem, language: languageIn(word.flags), stopWords: false });
    }
    return { typed, inflections };
  }

  /** `userName` and an unspaced run are one word if the index has them, and else several. */
  private async wholeOrParts(
    queryToken: QueryToken,
    mayBeUnfinished: boolean,
  ): Promise<QueryToken[]> {
    if (queryToken.pieces.length === 0 && queryToken.words.length === 1) return [queryToken];
    if (this.request.exact && !isUnspaced(queryToken)) return [queryToken];
    const probes = isUnspaced(queryToken)
      ? [runOf(queryToken, this.request.exact)]
      : [...this.inflections(queryToken), ...this.variants(queryToken)];
    if (mayBeUnfinished && !this.request.exact) {
      probes.push(
        ...(isUnspaced(queryToken) ? halfTyped(probes[0]) : [{ prefix: queryToken.token }]),
      );
    }
    const indexer = this.fullword;
    const proposals = probes.map((probe) => ({ indexer, kind: 'typed' as const, probe }));
    if (await this.lookup.bestPresent(this.lookup.clause(queryToken.token, proposals)))
      return [queryToken];
    const parts = partsOf(queryToken, this.language);
    return parts.length > 0 ? parts : [queryToken];
  }
}
