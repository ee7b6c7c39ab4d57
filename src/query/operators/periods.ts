import { DAY_MILLIS, dayAt, startOfDay } from '../../model/calendar';

/** Each is a day before the last. */
export const DAY_NAMES = ['today', 'yesterday'];

const DATE = /^([1-9]\d{3})(?:-(\d\d?)(?:-(\d\d?))?)?$/;

/** The first day that a text names, and the one after its last. */
function daysOf(text: string, timeZone: string): [number, number] | undefined {
  if (DAY_NAMES.includes(text)) {
    const day = dayAt(Date.now(), timeZone) - DAY_NAMES.indexOf(text) * DAY_MILLIS;
    return [day, day + DAY_MILLIS];
  }
  const [, ...parts] = DATE.exec(text) ?? [];
  const named = parts.filter((part) => part !== undefined).map(Number);
  const dayOf = ([year, month = 1, day = 1]: number[]): number => Date.UTC(year, month - 1, day);
  const first = new Date(dayOf(named));
  // A 30th of February would become a day in March.
  const read = [first.getUTCFullYear(), first.getUTCMonth() + 1, first.getUTCDate()];
  if (named.length === 0 || named.some((part, i) => part !== read[i])) return undefined;
  return [dayOf(named), dayOf(named.with(-1, named.at(-1)! + 1))];
}

/** When a year, a month or a day begins, and when the next does. */
export function periodOf(text: string, timeZone: string): [start: Date, end: Date] | undefined {
  const days = daysOf(text, timeZone);
  return days && [startOfDay(days[0], timeZone), startOfDay(days[1], timeZone)];
}
