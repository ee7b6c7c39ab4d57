import memoize from 'lodash/memoize';
import { stem } from '../../analysis/languages/stem';
import { assertString, isPlainObject, listOf, objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import type { Language } from '../../types/language';
import { joined, type QueryToken, readTokens } from './tokens';

/** A word or a phrase, and what else it finds. */
export interface Rule {
  from: string;
  to: string[];
}

/** A rule, read in one language. */
export interface Entry {
  tokens: QueryToken[];
  /** Its tokens without the spaces between them. */
  letters: string;
  others: QueryToken[][];
}

/** The rules as they are read in one language. */
interface Thesaurus {
  entries: Entry[];
  byKey: Map<string, Entry[]>;
  /** The keys of all that the entries find. */
  found: Set<string>;
  /** The most tokens that an entry may be typed as. */
  widest: number;
}

/** Two runs of tokens share a key if they differ only by their inflections, or by their spaces. */
export function keysOf(tokens: QueryToken[], language: Language): string[] {
  const stems = tokens.map(
    ({ signed, words, token }) => signed ?? (words.length > 1 ? token : words[0].stem),
  );
  const letters = tokens.length > 1 && joined(tokens);
  return letters ? [stems.join(' '), stem(letters, language)] : [stems.join(' ')];
}

function textOf(name: string, given: unknown): string {
  const text = assertString(name, given);
  if (readTokens(text, 'none').length > 0) return text;
  throw invalid(name, 'a word or a phrase', text);
}

export function synonymRulesOf(name: string, given: unknown): Rule[] {
  if (isPlainObject(given)) {
    const { from, to } = objectOf(name, given, ['from', 'to']);
    return [{ from: textOf(`${name}.from`, from), to: listOf(`${name}.to`, to, textOf) }];
  }
  if (!Array.isArray(given)) throw invalid(name, 'an array or { from, to }', given);
  const group = listOf(name, given, textOf);
  return group.map((from) => ({ from, to: group }));
}

function thesaurusOf(rules: Rule[], language: Language): Thesaurus {
  const read = memoize((text: string) => readTokens(text, language));
  const thesaurus: Thesaurus = { entries: [], byKey: new Map(), found: new Set(), widest: 0 };
  const { entries, byKey, found } = thesaurus;
  for (const { from, to } of rules) {
    const tokens = read(from);
    const others = to.filter((text) => text !== from).map(read);
    const entry = { tokens, letters: tokens.map(({ token }) => token).join(''), others };
    entries.push(entry);
    for (const key of keysOf(tokens, language)) byKey.set(key, [...(byKey.get(key) ?? []), entry]);
    for (const other of others) found.add(keysOf(other, language)[0]);
    thesaurus.widest = Math.max(thesaurus.widest, tokens.length + 1);
  }
  return thesaurus;
}

/** Words or phrases that find others. They apply to the phrase, never to the index. */
export class Synonyms {
  readonly in: (language: Language) => Thesaurus;

  constructor(readonly rules: Rule[] = []) {
    this.in = memoize((language: Language) => thesaurusOf(rules, language));
  }
}

export function synonymsOf(given: unknown = []): Synonyms {
  return new Synonyms(listOf('synonyms', given, synonymRulesOf).flat());
}
