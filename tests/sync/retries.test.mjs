import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Retries } from '../../src/sync/retries';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

/** Asks once a second, and gives the seconds at which each id was tried. */
async function triesWithin(seconds, retries) {
  const tries = {};
  for (let second = 1; second <= seconds; second++) {
    await vi.advanceTimersByTimeAsync(1000);
    retries.tryDue(async (ids) => {
      for (const id of ids) (tries[id] ??= []).push(second);
    });
    await vi.advanceTimersByTimeAsync(0);
  }
  return tries;
}

test('each document has its own pauses, which double', async () => {
  const retries = new Retries(2000);
  retries.add('a', 'a');
  expect(await triesWithin(15, retries)).toEqual({ a: [2, 6, 14] });
  retries.add('b', 'b');
  expect(await triesWithin(10, retries)).toEqual({ b: [2, 6] });
  expect(retries.takeRecovered()).toEqual([]);
});

test('a document that passes is handed over once, while another still hangs', async () => {
  const retries = new Retries(1000);
  for (const id of ['hangs', 'passes']) retries.add(id, id);
  await vi.advanceTimersByTimeAsync(1000);
  retries.tryDue((_, onPassed) => new Promise(() => onPassed('passes')));
  expect([retries.takeRecovered(), retries.takeRecovered()]).toEqual([['passes'], []]);
});

test('a trial that breaks is made again', async () => {
  const retries = new Retries(1000);
  retries.add('a', 'a');
  await vi.advanceTimersByTimeAsync(1000);
  retries.tryDue(() => Promise.reject(new Error('away')));
  await vi.advanceTimersByTimeAsync(0);
  expect(await triesWithin(3, retries)).toEqual({ a: [2] });
});
