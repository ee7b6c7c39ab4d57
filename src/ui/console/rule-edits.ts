// The rules that the console's buttons make.

import { phraseKey } from '../../model/phrase-key';
import type { AskConsole, ConsoleRule } from '../../types/console';

export type Placing = 'pin' | 'hide' | 'neither';

const LONGEST_ID = 100;

/** Rules that the app has made may have any id, so a new one must not take theirs. */
function newId(phrase: string, rules: ConsoleRule[]): string {
  const stem = [...phraseKey(phrase)].slice(0, LONGEST_ID).join('');
  let id = stem;
  for (let number = 2; rules.some((rule) => rule.id === id); number++) id = `${stem} ${number}`;
  return id;
}

function wordsOf({ synonyms = [] }: ConsoleRule): string[] {
  return Array.isArray(synonyms) ? synonyms : [synonyms.from];
}

export function phrasesWithRules(rules: ConsoleRule[]): Set<string> {
  return new Set(rules.flatMap((rule) => [...wordsOf(rule), rule.phrase ?? '']).map(phraseKey));
}

export function rulesFor(phrase: string, rules: ConsoleRule[]): ConsoleRule[] {
  return rules.filter(
    (rule) => rule.phrase !== undefined && phraseKey(rule.phrase) === phraseKey(phrase),
  );
}

export function synonymRule(phrase: string, other: string, rules: ConsoleRule[]): ConsoleRule {
  const synonyms = [phrase.trim(), other.trim()];
  const keyOf = (words: string[]): string => JSON.stringify(words.map(phraseKey).sort());
  const same = rules.find((rule) => keyOf(wordsOf(rule)) === keyOf(synonyms));
  return same ?? { id: newId(phrase, rules), synonyms };
}

/** Without its last record, a rule has no use for its phrase. It is `undefined` if nothing is left. */
function tidied(rule: ConsoleRule): ConsoleRule | undefined {
  const { id, synonyms, pin = [], hide = [] } = rule;
  return pin.length + hide.length > 0 ? rule : synonyms && { id, synonyms };
}

/** The rules that must change so that a record is pinned for a phrase, or hidden, or neither. */
export function placed(
  phrase: string,
  record: string,
  placing: Placing,
  rules: ConsoleRule[],
): ConsoleRule[] {
  const own = rulesFor(phrase, rules);
  const all = own.length > 0 ? own : [{ id: newId(phrase, rules), phrase: phrase.trim() }];
  return all.map((rule: ConsoleRule, i) => {
    const listOf = (name: 'pin' | 'hide'): string[] => [
      ...(rule[name] ?? []).filter((each) => each !== record),
      ...(name === placing && i === all.length - 1 ? [record] : []),
    ];
    return { ...rule, pin: listOf('pin'), hide: listOf('hide') };
  });
}

export function save(rule: ConsoleRule, ask: AskConsole): Promise<object> {
  const left = tidied(rule);
  return left ? ask('set', left) : ask('remove', { id: rule.id });
}
