import mapValues from 'lodash/mapValues';
import range from 'lodash/range';
import sumBy from 'lodash/sumBy';
import { Pacer } from '../async/pacer';
import { compareStrings } from '../model/values/order';
import type { Insights, PhraseCount } from '../types';
import { nameOfDay, SHEET_NUMBERS, type Sheets, today } from './sheets';
import { type Counts, NO_COUNTS, plus, Tally } from './tally';

const MOST_LISTED = 100;

/** The searches that count for each list. */
const LISTS = {
  top: ([searches]: Counts) => searches,
  missed: ([, misses]: Counts) => misses,
  unopened: ([searches, misses, opens]: Counts) => (opens === 0 ? searches - misses : 0),
};

const commonestFirst = (a: PhraseCount, b: PhraseCount): number =>
  b.count - a.count || compareStrings(a.phrase, b.phrase);

/** A phrase is on the sheets of one number only, so those are summed and sifted before the next are read. */
export async function reportOf(
  sheets: Sheets,
  days: number,
  leastSearches: number,
): Promise<Insights> {
  const first = today() - days + 1;
  const totals = range(days).map(() => NO_COUNTS);
  const pacer = new Pacer();
  const lists = mapValues(LISTS, (): PhraseCount[] => []);
  for (const number of SHEET_NUMBERS) {
    const sum = new Tally();
    for (const [day, tally] of await sheets.read(number, first, first + days - 1)) {
      totals[day - first] = plus(totals[day - first], tally.total);
      sum.add(tally);
      if (pacer.due()) await pacer.rest();
    }
    for (const name of Object.keys(LISTS) as (keyof typeof LISTS)[]) {
      for (const [phrase, counts] of sum.phrases) {
        const count = LISTS[name](counts);
        if (count >= leastSearches) lists[name].push({ phrase, count, opens: counts[2] });
      }
      lists[name] = lists[name].sort(commonestFirst).slice(0, MOST_LISTED);
    }
  }
  const byDay = totals.map(([count, missed], i) => ({ day: nameOfDay(first + i), count, missed }));
  return { searches: sumBy(byDay, 'count'), byDay, ...lists };
}
