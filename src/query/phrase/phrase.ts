import { custom } from '../../indexers/custom';
import { findIndexer, type RegisteredIndexer } from '../../indexers/registry';
import type { Indexer, Probe } from '../../types/indexer';
import type { Language } from '../../types/language';
import type { Synonyms } from './synonyms';
import { formsOfPart, type QueryPart } from './syntax';
import { isStop, type QueryToken, readTokens } from './tokens';

/** How a phrase is to be read. */
export interface ReadOptions {
  exact: boolean;
  /** Whether loose readings are only for what the visible texts lack. */
  isFallback: boolean;
  language: Language;
  /** A word is stemmed for the texts of each language, or in one language for `any` text. */
  stemming: Language[] | { any: Language };
  /** Those of this search. */
  indexers: RegisteredIndexer[];
  synonyms: Synonyms;
}

/** A token in its part of the phrase. */
export interface TypedToken extends QueryToken {
  part: QueryPart;
  /** Find the inflections of the ways in which the texts accent it. */
  accentedStems?: Probe[];
  /** For a word with several forms: the tokens of each. */
  forms?: TypedToken[][];
}

/** A token that is neither negated nor a part of a quotation. */
export interface PhraseWord extends TypedToken {
  /** A small word is a stop word beside searched ones. It finds no record, but it counts in the ranking. */
  isSmall: boolean;
  /** Whether it ends the phrase. */
  isLast: boolean;
  /** Whether it does, and the search completes words. */
  mayGoOn: boolean;
}

export function tokensOfParts(parts: QueryPart[], language: Language): TypedToken[] {
  const tokensOf = (part: QueryPart): TypedToken[] =>
    readTokens(part.text, language).map((token) => Object.assign(token, { part }));
  return parts.flatMap((part) => {
    const forms = formsOfPart(part)
      .map(tokensOf)
      .filter(({ length }) => length > 0);
    if (!part.forms || part.quoted || forms.length === 0) return forms.flat();
    const token = forms.map((form) => form.map((own) => own.token).join(' ')).join(' OR ');
    const [[{ pos, end, words }]] = forms;
    return { token, text: token, pos, end, words: [words[0]], pieces: [], part, forms };
  });
}

export const uses = ({ indexers }: ReadOptions, indexer: Indexer): boolean =>
  findIndexer(indexers, indexer) !== undefined;

/** With `exact`, the words of a quotation are searched too. */
export function isWord({ part }: TypedToken, { exact }: ReadOptions): boolean {
  return !part.negated && (exact || !part.quoted);
}

/** An address is the same with its scheme and its `www`, and without. */
function leadsAddress({ token, part, end }: TypedToken): boolean {
  return part.text.startsWith('://', end) || (token === 'www' && part.text[end] === '.');
}

/** The words of a phrase in a row. The places between them are the nodes of its graph. */
export class Phrase {
  readonly options: ReadOptions;
  /** Those of quotations and negations too. */
  readonly tokens: TypedToken[];
  readonly words: PhraseWord[];
  /** How many of the words are not small. */
  readonly searchedCount: number;
  readonly hasQuotation: boolean;

  constructor(tokens: TypedToken[], options: ReadOptions, { isFinished = options.exact } = {}) {
    const { exact } = options;
    const own = tokens.filter((token) => isWord(token, options));
    this.options = options;
    this.tokens = tokens;
    this.hasQuotation = tokens.some(({ part }) => part.quoted && !part.negated);
    const saysLittle = (token: TypedToken): boolean =>
      !token.forms && (isStop(token) || (!exact && leadsAddress(token)));
    const searchesAll = !exact && !this.hasQuotation && own.every(saysLittle);
    this.words = own.map((token) => {
      const isLast = token === tokens.at(-1) && !token.signed && !isFinished;
      const isNeeded = token.part.required && !exact && token.text === token.part.text;
      const isSmall = saysLittle(token) && !searchesAll && !isNeeded;
      return { ...token, isSmall, isLast, mayGoOn: isLast && uses(options, custom) };
    });
    this.searchedCount = this.words.filter(({ isSmall }) => !isSmall).length;
  }

  /** The words `[from, to)`, if there are such and no quotation or negation parts them. */
  run(from: number, to: number): PhraseWord[] | undefined {
    const [first, last] = [this.words[from], this.words[to - 1]];
    return first && first.part === last?.part ? this.words.slice(from, to) : undefined;
  }

  /** Every run of up to `most` words that has the word `at`. */
  *runsAround(at: number, most: number): Iterable<[from: number, run: PhraseWord[]]> {
    for (let from = at - most + 1; from <= at; from++) {
      for (let to = at + 1; to <= from + most; to++) {
        const run = this.run(from, to);
        if (run) yield [from, run];
      }
    }
  }
}
