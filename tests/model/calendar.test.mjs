import { expect, test } from 'vitest';
import { DAY_MILLIS, dayAt, startOfDay } from '../../src/model/calendar';

// In the last three, the clocks have changed at midnight, and Samoa left out a whole day in 2011.
test.each([
  'UTC',
  'Europe/Berlin',
  'Asia/Kathmandu',
  'America/Havana',
  'America/Sao_Paulo',
  'Pacific/Apia',
])('each day in %s starts at the first instant that has its date or a later one', (timeZone) => {
  const { format } = new Intl.DateTimeFormat('sv', { timeZone });
  for (let day = Date.UTC(2011, 0); day < Date.UTC(2012, 1); day += DAY_MILLIS) {
    const start = +startOfDay(day, timeZone);
    const [before, at] = [start - 1, start].map((instant) => Date.parse(format(instant)));
    expect([before < day, at >= day, dayAt(start, timeZone)]).toEqual([true, true, at]);
  }
});
