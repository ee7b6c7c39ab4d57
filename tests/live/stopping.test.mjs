import { expect, test, vi } from 'vitest';
import { LiveQueries } from '../../src/live/live-queries';
import { range } from '../support/contexts.mjs';

/** Once `isHeld` is set, no run ends unless it is aborted. */
function setUp() {
  let listener;
  const live = new LiveQueries((given) => ((listener = given), () => {}), {
    pauseMillis: 1,
    restFactor: 0,
  });
  const world = { isHeld: false, runs: [], failures: [], write: () => listener({}) };
  world.subscribe = (key, client) => {
    const run = async (signal) => {
      world.runs.push({ key, signal });
      if (world.isHeld) await new Promise((_, reject) => (signal.onabort = reject));
      return { value: key, impactOf: async () => 'results' };
    };
    const fail = (error) => world.failures.push(error);
    return live.subscribe({ client, job: async () => ({ key, run }), answer() {}, fail });
  };
  return world;
}

test('a first run is aborted when its subscriber stops, and nobody hears of a failure', async () => {
  const world = Object.assign(setUp(), { isHeld: true });
  const { first, stop } = world.subscribe('a');
  await vi.waitFor(() => expect(world.runs).toHaveLength(1));
  stop();
  await first;
  expect([world.runs[0].signal.aborted, world.failures]).toEqual([true, []]);
});

test('a shared run is aborted only when all its subscribers have stopped', async () => {
  const world = setUp();
  const both = [world.subscribe('a'), world.subscribe('a')];
  await Promise.all(both.map(({ first }) => first));
  Object.assign(world, { isHeld: true, runs: [] }).write();
  await vi.waitFor(() => expect(world.runs).toHaveLength(1));
  both[0].stop();
  expect(world.runs[0].signal.aborted).toBe(false);
  both[1].stop();
  expect(world.runs[0].signal.aborted).toBe(true);
});

test("a round reaches a client's search before the second of another that has many", async () => {
  const world = setUp();
  const all = [...range(40).map((n) => world.subscribe(`a${n}`, 'a')), world.subscribe('b0', 'b')];
  await Promise.all(all.map(({ first }) => first));
  Object.assign(world, { isHeld: true, runs: [] }).write();
  await vi.waitFor(() => expect(world.runs.length).toBeGreaterThan(1));
  expect(world.runs.slice(0, 2).map(({ key }) => key)).toEqual(['a0', 'b0']);
  for (const { stop } of all) stop();
});
