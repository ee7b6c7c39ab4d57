import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { nextTurn } from '../../../src/async/sleep';
import { ClockCache, ENTRY_OVERHEAD } from '../../../src/index/pages/clock-cache';

async function collectGarbage() {
  // A weak reference holds its target until the turn in which it was made has ended.
  await nextTurn();
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}

test('a cache that never fills lets go of what it forgets', async () => {
  const cache = new ClockCache(1e9);
  const values = Array.from({ length: 200 }, () => {
    const [owner, value] = [{}, {}];
    for (let key = 0; key < 10; key++) cache.set(owner, key, value, 1);
    cache.forget((each) => each === owner);
    return new WeakRef(value);
  });
  await collectGarbage();
  expect(values.filter((value) => value.deref()).length).toBeLessThan(5);
  expect(cache.room).toBe(1e9);
});

test('forgetting an owner does not change which entry is evicted next', () => {
  const cache = new ClockCache(3 * ENTRY_OVERHEAD);
  const [kept, leaving] = [{}, {}];
  for (const key of [0, 1, 2]) cache.set(kept, key, `value ${key}`, 0);
  cache.get(kept, 1);
  cache.set(leaving, 0, 'leaving', 0);
  cache.forget((owner) => owner === leaving);
  for (const key of [3, 4]) cache.set(kept, key, `value ${key}`, 0);
  expect([0, 1, 2, 3, 4].filter((key) => cache.get(kept, key))).toEqual([1, 3, 4]);
});
