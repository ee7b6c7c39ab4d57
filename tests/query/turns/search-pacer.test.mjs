import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { nextTurn } from '../../../src/async/sleep';
import { SearchPacer } from '../../../src/query/turns/search-pacer';
import { range } from '../../support/contexts.mjs';

// Work is a move of the clock, so these tests do not depend on the machine's speed.
beforeEach(() => vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => vi.useRealTimers());

const pass = (millis) => vi.setSystemTime(Date.now() + millis);
const work = (pacer, millis) => pacer.inSteps(millis, 1, () => pass(1));
const limits = { clientSearchMillis: 100 };

test('a crowd holds the event loop no longer than one search does', async () => {
  let isDone = false;
  const crowd = Promise.all(range(50).map(() => work(new SearchPacer(limits), 30)));
  void crowd.then(() => (isDone = true));
  const turns = [];
  for (let last = Date.now(); !isDone; last = Date.now()) {
    await nextTurn();
    turns.push(Date.now() - last);
  }
  expect(Math.max(...turns)).toBe(9);
});

test('a short search is not held until a long one ends', async () => {
  const ended = [];
  const run = (millis) => work(new SearchPacer(limits), millis).then(() => ended.push(millis));
  await Promise.all([run(500), run(400), run(20)]);
  expect(ended).toEqual([20, 400, 500]);
});

test("a client's search is refused for its own time, and not for the others' or its waits", async () => {
  const ofClient = () => new SearchPacer(limits, { client: 'a' });
  async function withWaits(pacer) {
    await work(pacer, 45);
    await new Promise((resolve) => setTimeout(() => resolve(pass(1000))));
    await work(pacer, 45);
  }
  const runs = [withWaits(ofClient()), work(new SearchPacer(limits), 500), work(ofClient(), 150)];
  expect(await Promise.allSettled(runs)).toMatchObject([
    { status: 'fulfilled' },
    { status: 'fulfilled' },
    { reason: { code: 'too-large', message: expect.stringContaining('clientSearchMillis') } },
  ]);
});

test('no step runs after the signal is aborted', async () => {
  const stopping = new AbortController();
  const steps = [];
  const running = new SearchPacer(limits, stopping).inSteps(9, 1, (step) => {
    if (steps.push(step) === 3) stopping.abort('enough');
  });
  await expect(running).rejects.toBe('enough');
  expect(steps).toEqual([0, 1, 2]);
});
