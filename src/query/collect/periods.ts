import clamp from 'lodash/clamp';
import { DAY_MILLIS, startOfDay } from '../../model/calendar';
import type { Budget } from '../budget/budget';
import { PRICES } from '../budget/prices';
import type { Period } from '../request/facets';

/** A date beyond this, in ms, could have a period that begins or ends where no `Date` reaches. */
const FARTHEST = 8.6e15;

/** Periods are numbered from 1970. `dayOf` is the first day of one, as in `model/calendar.ts`. */
const NUMBERINGS: Record<Period, { at(date: Date): number; dayOf(number: number): number }> = {
  day: {
    at: (date) => Math.floor(date.getTime() / DAY_MILLIS),
    dayOf: (number) => number * DAY_MILLIS,
  },
  month: {
    at: (date) => (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth(),
    dayOf: (number) => Date.UTC(1970, number),
  },
  year: {
    at: (date) => date.getUTCFullYear() - 1970,
    dayOf: (number) => Date.UTC(1970, number * 12),
  },
};

/** Gives a function that tells when an instant's period begins, both in ms. */
export function periodStarts(
  by: Period,
  timeZone: string,
  budget: Budget,
): (instant: number) => number {
  const { at, dayOf } = NUMBERINGS[by];
  const starts = new Map<number, number>();
  const startOf = (number: number): number => {
    if (!starts.has(number)) {
      budget.spend(PRICES.period);
      starts.set(number, startOfDay(dayOf(number), timeZone).getTime());
    }
    return starts.get(number)!;
  };
  return (given) => {
    const instant = clamp(given, -FARTHEST, FARTHEST);
    // A zone's period is at most one ahead of that of UTC.
    let number = at(new Date(instant)) + 1;
    while (startOf(number) > instant) number--;
    return startOf(number);
  };
}
