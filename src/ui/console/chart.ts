import type { Insights } from '../../types';
import { element } from '../dom';
import { counted, number } from './parts';

const nameOf = (day: string): string =>
  new Date(day).toLocaleDateString('en', { month: 'short', day: 'numeric', timeZone: 'UTC' });

function part(name: string, share: number): HTMLElement {
  const node = element('span', { class: name });
  node.style.height = `${share * 100}%`;
  return node;
}

/** A bar for each day. A screen reader gets them as a list. */
export function chartOf({ searches, byDay }: Insights): HTMLElement {
  const most = Math.max(1, ...byDay.map(({ count }) => count));
  const misses = byDay.reduce((sum, { missed }) => sum + missed, 0);
  const bars = byDay.map(({ day, count, missed }) => {
    const title = `${nameOf(day)}: ${counted(count, 'search', 'searches')}, ${number(missed)} missed`;
    const parts = [
      part('spomet-missed', missed / most),
      part('spomet-found', (count - missed) / most),
    ];
    return element('li', { title }, element('span', { class: 'spomet-unseen' }, title), ...parts);
  });
  const key = (name: string, text: string): HTMLElement =>
    element('span', {}, element('i', { class: name }), text);
  const caption = element(
    'figcaption',
    {},
    element('b', {}, counted(searches, 'search', 'searches')),
    key('spomet-found', `${number(searches - misses)} with results`),
    key('spomet-missed', `${number(misses)} missed`),
  );
  const ends = [byDay[0], byDay[byDay.length - 1]].map(({ day }) =>
    element('span', {}, nameOf(day)),
  );
  return element(
    'figure',
    { class: 'spomet-chart' },
    caption,
    element('div', { class: 'spomet-axis', 'aria-hidden': 'true' }, number(most)),
    element('ol', { 'aria-label': 'Searches by day' }, ...bars),
    element('div', { class: 'spomet-axis', 'aria-hidden': 'true' }, ...ends),
  );
}
