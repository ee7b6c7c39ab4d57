// Days in a time zone. A day is named by the instant at which it begins in UTC, in ms.

import { invalid } from './errors';

export const DAY_MILLIS = 86_400_000;
/** Around the year 1000. No zone changed its clocks before, and earlier years would be misread. */
const EARLIEST = -3e13;

/** By the zone's name in lower case, of which there are a few hundred. Making one is slow. */
const clocks = new Map<string, Intl.DateTimeFormat>();

function clockOf(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
  if (!clocks.has(key)) {
    const date = { year: 'numeric', month: 'numeric', day: 'numeric' } as const;
    const time = { hour: 'numeric', minute: 'numeric', second: 'numeric' } as const;
    clocks.set(
      key,
      new Intl.DateTimeFormat('en-US', { timeZone, hourCycle: 'h23', ...date, ...time }),
    );
  }
  return clocks.get(key)!;
}

export function timeZoneOf(name: string, value: unknown): string {
  try {
    clockOf(value as string);
    return value as string;
  } catch {
    throw invalid(name, 'an IANA name, such as "Europe/Berlin"', value);
  }
}

/** The instant at which a clock in UTC shows what one in the zone shows at `instant`, in whole seconds. */
function wallClock(instant: number, timeZone: string): number {
  const known = Math.max(instant, EARLIEST);
  const shown = clockOf(timeZone).format(known).match(/\d+/g)!.map(Number);
  const [month, day, year, hour, minute, second] = shown;
  return Date.UTC(year, month - 1, day, hour, minute, second) + (instant - known);
}

export function dayAt(instant: number, timeZone: string): number {
  return Math.floor(wallClock(instant, timeZone) / DAY_MILLIS) * DAY_MILLIS;
}

/** The clocks may change at midnight, so the offsets of the day before and the day after are both tried. */
export function startOfDay(day: number, timeZone: string): Date {
  const starts = [day - DAY_MILLIS, day + DAY_MILLIS]
    .map((near) => day - (wallClock(near, timeZone) - near))
    .filter((start) => wallClock(start, timeZone) >= day);
  return new Date(Math.min(...starts));
}
