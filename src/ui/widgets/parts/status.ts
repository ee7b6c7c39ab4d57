import type { Correction } from '../../../types';
import { element } from '../../dom';
import type { PageState } from '../../search/source';
import type { Wording } from '../../words/wording';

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
  const { phrase, browse, total, corrections, error, offline } = state;
  const isTyped = phrase.trim() !== '';
  const problem = (text: string): Node[] => [element('span', { class: 'spomet-error' }, text)];
  if (offline && (isTyped || browse)) return problem(wording.text('offline'));
  if (error) return problem(wording.text('failed', { reason: error.message }));
  if (!isTyped && !browse) return [];
  if (total === 0) return [wording.text(isTyped ? 'noResultsFor' : 'noResults', { phrase })];
  if (corrections.length === 0) return [wording.results(total)];
  const meant = element('b', {}, correctedPhrase(phrase, corrections));
  return [...wording.parts('correctedTo', { phrase: meant }), ` · ${wording.results(total)}`];
}
