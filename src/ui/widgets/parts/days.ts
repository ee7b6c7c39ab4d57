// The days of a range of dates. A day is named as in `model/calendar.ts`.

import { DAY_MILLIS, dayAt, startOfDay } from '../../../model/calendar';
import type { Bounds } from '../../../types';
import { ownTimeZone } from '../../search/options';
import { boundsIn, type Chosen, instantOf } from '../../search/refinements';
import type { Pair } from './ends';

/** Not every browser has these, and TypeScript has neither. */
interface Weeks {
  weekInfo?: { firstDay: number };
  getWeekInfo?(): { firstDay: number };
}

function firstWeekday(locale = navigator.language): number {
  const weeks = new Intl.Locale(locale) as Weeks;
  return (weeks.getWeekInfo?.() ?? weeks.weekInfo)?.firstDay ?? 1;
}

/** The first and last day of today, this week, this month and this year. */
export function currentPeriods(locale: string | undefined, timeZone = ownTimeZone()): Pair[] {
  const today = new Date(dayAt(Date.now(), timeZone));
  const [year, month, day] = [today.getUTCFullYear(), today.getUTCMonth(), today.getUTCDate()];
  const weekStart = day - ((today.getUTCDay() - firstWeekday(locale) + 7) % 7);
  return [
    [Date.UTC(year, month, day), Date.UTC(year, month, day)],
    [Date.UTC(year, month, weekStart), Date.UTC(year, month, weekStart + 6)],
    [Date.UTC(year, month, 1), Date.UTC(year, month + 1, 0)],
    [Date.UTC(year, 0, 1), Date.UTC(year, 11, 31)],
  ];
}

export function daysIn(chosen: Chosen, timeZone = ownTimeZone()): Pair {
  const instants = boundsIn(chosen).map(instantOf);
  return instants.map((each) => (each === undefined ? each : dayAt(each, timeZone))) as Pair;
}

/** From the first instant of one day to the last of another. */
export function boundsOfDays([first, last]: Pair, timeZone = ownTimeZone()): Bounds {
  return {
    min: first === undefined ? first : startOfDay(first, timeZone),
    max:
      last === undefined ? last : new Date(startOfDay(last + DAY_MILLIS, timeZone).getTime() - 1),
  };
}
