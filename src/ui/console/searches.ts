import type { PhraseCount } from '../../types';
import type { Overview } from '../../types/console';
import { element } from '../dom';
import { chartOf } from './chart';
import { button, type Child, counted, type Desk, hint, number, row } from './parts';
import { phrasesWithRules } from './rule-edits';

const LISTS = {
  missed: ['Missed', 'These found nothing.'],
  unopened: ['Unopened', 'Nobody opened a result.'],
  top: ['Top', 'These are the commonest.'],
};

function listOf(
  [title, meaning]: string[],
  phrases: PhraseCount[],
  ruled: Set<string>,
  desk: Desk,
): HTMLElement {
  const items = phrases.map(({ phrase, count, opens }) => {
    const link = button('', () => desk.mend(phrase), `${phrase} in ${title}`);
    link.className = 'spomet-action';
    link.append(element('bdi', {}, phrase));
    const tag = ruled.has(phrase) ? element('span', { class: 'spomet-tag' }, 'has a rule') : '';
    const figures = opens > 0 ? `${number(count)} · ${number(opens)} opened` : number(count);
    return element('li', {}, link, tag, element('span', { class: 'spomet-hint' }, figures));
  });
  const list =
    items.length > 0 ? element('ol', { 'aria-label': title }, ...items) : hint('None yet.');
  return element('div', {}, element('h3', {}, title), hint(meaning), list);
}

/** The chart and the three lists. */
export function searchesOf(
  { insights, rules }: Pick<Overview, 'insights' | 'rules'>,
  desk: Desk,
): Child[] {
  if (!insights)
    return [hint('Searches are not counted. Turn on the option insights to see them here.')];
  const ruled = phrasesWithRules(rules);
  const lists = (Object.keys(LISTS) as (keyof typeof LISTS)[]).map((name) =>
    listOf(LISTS[name], insights[name], ruled, desk),
  );
  const erase = (): void => {
    if (confirm('Erase the counts of all days? This cannot be undone.'))
      void desk.change(() =>
        desk.ask('erase', {}).then(() => ({ done: 'All counts are erased.' })),
      );
  };
  const least = counted(insights.leastSearches, 'search', 'searches');
  return [
    chartOf(insights),
    element('div', { class: 'spomet-lists' }, ...lists),
    row(
      hint(`A phrase is listed after ${least}. Choose one to mend it.`),
      button('Erase all counts', erase),
    ),
  ];
}
