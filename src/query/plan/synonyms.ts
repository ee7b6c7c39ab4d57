import type { Language } from '../../analysis/languages';
import { listOf, assertString } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { readUnits, type QueryToken } from '../parse/query-tokens';

interface Entry {
  units: QueryToken[];
  others: QueryToken[][];
}

/** A synonym's words in a phrase, `[from, to)`, and what else they should find. */
export interface SynonymUse {
  from: number;
  to: number;
  others: QueryToken[][];
}

const keyOf = (unit: QueryToken): string =>
  unit.signed ?? (unit.words.length > 1 ? unit.token : unit.words[0].stem);

/** Groups of words or phrases that find each other. They apply to the phrase, never to the index. */
export class Synonyms {
  private readonly groups: string[][];
  private readonly byLanguage = new Map<Language, Map<string, Entry[]>>();

  constructor(given: unknown = []) {
    this.groups = listOf('synonyms', given, (label, group) =>
      listOf(label, group, (name, text) => {
        if (readUnits(assertString(name, text), 'none').units.length > 0) return text as string;
        throw invalid(name, 'a word or a phrase', text);
      }),
    );
  }

  /** Finds the synonyms in the units, in any inflection. */
  usesIn(units: QueryToken[], language: Language): SynonymUse[] {
    if (this.groups.length === 0) return [];
    const entries = this.entries(language);
    return units.flatMap((first, from) =>
      (entries.get(keyOf(first)) ?? [])
        .filter((entry) =>
          entry.units.every((unit, i) => units[from + i] && keyOf(unit) === keyOf(units[from + i])),
        )
        .map(({ units: { length }, others }) => ({ from, to: from + length, others })),
    );
  }

  private entries(language: Language): Map<string, Entry[]> {
    let entries = this.byLanguage.get(language);
    if (entries) return entries;
    this.byLanguage.set(language, (entries = new Map()));
    for (const group of this.groups) {
      const members = group.map((text) => readUnits(text, language).units);
      for (const units of members) {
        const entry = { units, others: members.filter((other) => other !== units) };
        entries.set(keyOf(units[0]), [...(entries.get(keyOf(units[0])) ?? []), entry]);
      }
    }
    return entries;
  }
}
