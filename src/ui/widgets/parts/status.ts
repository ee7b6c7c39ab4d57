import type { Correction } from '../../../types';
import { element } from '../../dom';
import type { PageState } from '../../search/source';
import type { Wording } from '../../words/wording';

const PROBLEMS = { 'unknown-value': 'unknownValue', 'bad-date': 'badDate' } as const;

/** The phrase with each corrected word replaced. */
function correctedPhrase(phrase: string, corrections: Correction[]): string {
  const fixes = new Map(corrections.map(({ from, to }) => [from.toLowerCase(), to]));
  const fix = (word: string): string | undefined => fixes.get(word.toLowerCase());
  const letters = /[\p{L}\p{N}\p{M}]+/gu;
  return phrase.replace(
    /[\p{L}\p{N}\p{M}'’]+/gu,
    (word) => fix(word) ?? word.replace(letters, (part) => fix(part) ?? part),
  );
}

/** The line above the results. */
export function statusOf(state: PageState, wording: Wording): (Node | string)[] {
  const { phrase, browse, total, corrections, operators, error, offline } = state;
  const isTyped = phrase.trim() !== '';
  const failure = (text: string): Node[] => [element('span', { class: 'spomet-error' }, text)];
  if (offline && (isTyped || browse)) return failure(wording.text('offline'));
  if (error) return failure(wording.text('failed', { reason: error.message }));
  if (!isTyped && !browse) return [];
  for (const { name, value, problem } of operators)
    if (problem) return [wording.text(PROBLEMS[problem], { name, value })];
  if (total === 0) return [wording.text(isTyped ? 'noResultsFor' : 'noResults', { phrase })];
  if (corrections.length === 0) return [wording.results(total)];
  const meant = element('b', {}, correctedPhrase(phrase, corrections));
  return [...wording.parts('correctedTo', { phrase: meant }), ` · ${wording.results(total)}`];
}
