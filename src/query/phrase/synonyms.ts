import memoize from 'lodash/memoize';
import { areNumbersMeeting } from '../../analysis/codes';
import { isEnglishWord } from '../../analysis/languages/english-words';
import { assertString, isPlainObject, listOf, objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import type { Language } from '../../types/language';
import { isStop, isUnspaced, readTokens, type QueryToken } from './tokens';

/** A word or a phrase, and what else it finds. */
interface Rule {
  from: string;
  to: string[];
}

/** A rule, read in one language. */
export interface Entry {
  tokens: QueryToken[];
  others: QueryToken[][];
}

/** A synonym's words in a phrase, `[from, to)`, and what else they should find. */
export interface SynonymUse {
  from: number;
  to: number;
  others: QueryToken[][];
}

/** Equal for the inflections of a word. */
export const keyOf = (queryToken: QueryToken): string =>
  queryToken.signed ?? (queryToken.words.length > 1 ? queryToken.token : queryToken.words[0].stem);

/** Several words as they would be read if they were typed as one. */
function typedAsOne(tokens: QueryToken[], language: Language): QueryToken[] {
  if (tokens.length < 2 || tokens.some(isUnspaced)) return [];
  if (tokens.some(({ token }, i) => i > 0 && areNumbersMeeting(tokens[i - 1].token, token)))
    return [];
  const joined = tokens.map(({ words }) => words[0].spelling).join('');
  // As in a text, "a part" is not `apart`.
  if (isStop(tokens[0]) && (language !== 'english' || isEnglishWord(joined))) return [];
  return readTokens(joined, language).tokens;
}

/** The tokens, and then the one that they make when they are joined, if they can be. */
export function withJoined(tokens: QueryToken[], language: Language): QueryToken[][] {
  return [tokens, typedAsOne(tokens, language)].filter(({ length }) => length > 0);
}

function textOf(name: string, given: unknown): string {
  const text = assertString(name, given);
  if (readTokens(text, 'none').tokens.length > 0) return text;
  throw invalid(name, 'a word or a phrase', text);
}

function rulesOf(name: string, given: unknown): Rule[] {
  if (isPlainObject(given)) {
    const { from, to } = objectOf(name, given, ['from', 'to']);
    return [{ from: textOf(`${name}.from`, from), to: listOf(`${name}.to`, to, textOf) }];
  }
  if (!Array.isArray(given)) throw invalid(name, 'an array or { from, to }', given);
  const group = listOf(name, given, textOf);
  return group.map((from) => ({ from, to: group }));
}

/** Words or phrases that find others. They apply to the phrase, never to the index. */
export class Synonyms {
  private readonly rules: Rule[];
  private readonly byLanguage = new Map<Language, Map<string, Entry[]>>();
  /** The keys of the single words that the entries find. */
  private readonly foundKeys = memoize((language: Language) => {
    const keys = new Set<string>();
    for (const { others } of [...this.entries(language).values()].flat()) {
      for (const other of others) if (other.length === 1) keys.add(keyOf(other[0]));
    }
    return keys;
  });

  constructor(given: unknown = []) {
    this.rules = listOf('synonyms', given, rulesOf).flat();
  }

  /** Finds the synonyms in the tokens, in any inflection, and those of one word that are typed as two. */
  usesIn(tokens: QueryToken[], language: Language): SynonymUse[] {
    if (this.rules.length === 0) return [];
    const entries = this.entries(language);
    const beginning = (typed: QueryToken[]): Entry[] =>
      (entries.get(keyOf(typed[0])) ?? []).filter((entry) =>
        entry.tokens.every((own, i) => typed[i] && keyOf(own) === keyOf(typed[i])),
      );
    return tokens.flatMap((_, from) => {
      const uses = beginning(tokens.slice(from)).map(({ tokens: { length }, others }) => ({
        from,
        to: from + length,
        others,
      }));
      const pair = typedAsOne(tokens.slice(from, from + 2), language);
      if (pair.length === 0 || uses.some(({ to }) => to > from + 1)) return uses;
      return [...uses, ...beginning(pair).map(({ others }) => ({ from, to: from + 2, others }))];
    });
  }

  /** Whether some entry finds this word. */
  isFound(queryToken: QueryToken, language: Language): boolean {
    return this.foundKeys(language).has(keyOf(queryToken));
  }

  /** The rules as they are read in a language, by the key of their first token. A phrase is there as one word too. */
  entries(language: Language): Map<string, Entry[]> {
    const known = this.byLanguage.get(language);
    if (known) return known;
    const entries = new Map<string, Entry[]>();
    this.byLanguage.set(language, entries);
    const read = memoize((text: string) => readTokens(text, language).tokens);
    for (const { from, to } of this.rules) {
      const others = to.filter((text) => text !== from).map(read);
      for (const tokens of withJoined(read(from), language)) {
        const key = keyOf(tokens[0]);
        entries.set(key, [...(entries.get(key) ?? []), { tokens, others }]);
      }
    }
    return entries;
  }
}
