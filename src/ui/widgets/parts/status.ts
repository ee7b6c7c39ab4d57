import type { Correction } from '../../../types';
import { element } from '../../dom';
import type { Wording } from '../../words/wording';
import { isAnswered, type View } from '../view';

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

/** What keeps the answer away or makes it doubtful, in a visitor's words. */
export function troubleOf(view: View, wording: Wording): string | undefined {
  const { phrase, browse, error, offline, wait } = view;
  if (offline && (phrase.trim() !== '' || browse)) return wording.text('offline');
  if (!error) return wait === 'long' ? wording.text('slow') : undefined;
  if (error.code === 'unavailable' || error.code === 'not-allowed')
    return wording.text('unavailable');
  const reason = error.code === 'too-large' ? wording.text('tooLarge') : error.message;
  return wording.text('failed', { reason });
}

/** The line above the results. During a short wait there is none, and the last one stands. */
export function statusOf(view: View, wording: Wording): (Node | string)[] | undefined {
  const { phrase, browse, total, corrections, operators, error, wait } = view;
  const trouble = troubleOf(view, wording);
  if (trouble)
    return [element('span', { class: 'spomet-error', title: error?.message ?? '' }, trouble)];
  if (!isAnswered(view)) return wait === 'short' ? undefined : [wording.text('searching')];
  const isTyped = phrase.trim() !== '';
  if (!isTyped && !browse) return [];
  for (const { name, value, problem } of operators)
    if (problem)
      return wording.parts(PROBLEMS[problem], { name, value: element('bdi', {}, value) });
  if (total === 0)
    return wording.parts(isTyped ? 'noResultsFor' : 'noResults', {
      phrase: element('bdi', {}, phrase),
    });
  if (corrections.length === 0) return [wording.results(total)];
  const meant = element('b', { dir: 'auto' }, correctedPhrase(phrase, corrections));
  return [...wording.parts('correctedTo', { phrase: meant }), ` · ${wording.results(total)}`];
}

/** A screen reader announces each change of a status, so an equal one is left alone. */
export function setStatus(node: HTMLElement, parts: (Node | string)[] | undefined): void {
  const status = parts && element('span', {}, ...parts);
  if (status && status.textContent !== node.textContent)
    node.replaceChildren(...Array.from(status.childNodes));
}
