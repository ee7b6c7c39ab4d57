import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Retries } from '../../src/sync/retries';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

/** Asks once a second, and gives the seconds at which each id was tried. */
async function triesWithin(seconds, retries, failing) {
  const tries = {};
  for (let second = 1; second <= seconds; second++) {
    await vi.advanceTimersByTimeAsync(1000);
    retries.tryDue(async (ids) => {
      for (const id of ids) (tries[id] ??= []).push(second);
      return failing();
    });
    await vi.advanceTimersByTimeAsync(0);
  }
  return tries;
}

test('each document has its own pauses, which double', async () => {
  const retries = new Retries(2000);
  const failing = () => new Set(['a', 'b']);
  retries.add('a', 'a');
  expect(await triesWithin(15, retries, failing)).toEqual({ a: [2, 6, 14] });
  retries.add('b', 'b');
  expect(await triesWithin(10, retries, failing)).toEqual({ b: [2, 6] });
  expect(retries.takeRecovered()).toEqual([]);
});

test('a document is handed over once after a trial that it passes, and not after one that breaks', async () => {
  const retries = new Retries(1000);
  retries.add('a', 'a');
  await triesWithin(1, retries, () => Promise.reject(new Error('away')));
  expect(retries.takeRecovered()).toEqual([]);
  await triesWithin(2, retries, () => new Set());
  expect([retries.takeRecovered(), retries.takeRecovered()]).toEqual([['a'], []]);
});
