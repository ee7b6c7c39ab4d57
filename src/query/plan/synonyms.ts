import type { Language } from '../../analysis/languages';
import { listOf, assertString } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { readTokens, type QueryToken } from '../parse/query-tokens';

interface Entry {
  tokens: QueryToken[];
  others: QueryToken[][];
}

/** A synonym's words in a phrase, `[from, to)`, and what else they should find. */
export interface SynonymUse {
  from: number;
  to: number;
  others: QueryToken[][];
}

const keyOf = (queryToken: QueryToken): string =>
  queryToken.signed ?? (queryToken.words.length > 1 ? queryToken.token : queryToken.words[0].stem);

/** Groups of words or phrases that find each other. They apply to the phrase, never to the index. */
export class Synonyms {
  private readonly groups: string[][];
  private readonly byLanguage = new Map<Language, Map<string, Entry[]>>();

  constructor(given: unknown = []) {
    this.groups = listOf('synonyms', given, (label, group) =>
      listOf(label, group, (name, text) => {
        if (readTokens(assertString(name, text), 'none').tokens.length > 0) return text as string;
        throw invalid(name, 'a word or a phrase', text);
      }),
    );
  }

  /** Finds the synonyms in the tokens, in any inflection. */
  usesIn(tokens: QueryToken[], language: Language): SynonymUse[] {
    if (this.groups.length === 0) return [];
    const entries = this.entries(language);
    return tokens.flatMap((first, from) =>
      (entries.get(keyOf(first)) ?? [])
        .filter((entry) =>
          entry.tokens.every(
            (queryToken, i) => tokens[from + i] && keyOf(queryToken) === keyOf(tokens[from + i]),
          ),
        )
        .map(({ tokens: { length }, others }) => ({ from, to: from + length, others })),
    );
  }

  private entries(language: Language): Map<string, Entry[]> {
    let entries = this.byLanguage.get(language);
    if (entries) return entries;
    this.byLanguage.set(language, (entries = new Map()));
    for (const group of this.groups) {
      const members = group.map((text) => readTokens(text, language).tokens);
      for (const tokens of members) {
        const entry = { tokens, others: members.filter((other) => other !== tokens) };
        entries.set(keyOf(tokens[0]), [...(entries.get(keyOf(tokens[0])) ?? []), entry]);
      }
    }
    return entries;
  }
}
