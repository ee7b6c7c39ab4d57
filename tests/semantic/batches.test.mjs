import { expect, test, vi } from 'vitest';
import { Batches } from '../../src/semantic/batches';

function setUp(ids) {
  const clock = { now: 0 };
  vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
  const backlog = {
    async *texts(isWanted) {
      yield* ids.filter(isWanted).map((id) => ({ id }));
    },
  };
  const batches = new Batches(4, 100);
  const next = async () => (await batches.of(backlog).next()).value;
  return { clock, batches, next };
}

test('a failed batch is halved, and each text that fails alone doubles the pause', async () => {
  const { clock, batches, next } = setUp([...'abcdef']);
  for (const size of [4, 2]) {
    const batch = await next();
    expect(batch).toHaveLength(size);
    batches.failed(batch);
  }
  for (const pause of [100, 200, 400]) {
    batches.failed(await next());
    clock.now += pause - 1;
    expect(await next()).toBeUndefined();
    clock.now += 1;
  }
});

test('after two texts have failed in a row, one from further on is tried', async () => {
  const { clock, batches, next } = setUp([...'abcdefghijklmnopqrstuvwxyz']);
  for (const id of 'ab') batches.failed([{ id }]);
  clock.now += 200;
  expect(await next()).toEqual([{ id: 'r' }]);
});

test('a text that keeps failing is tried ever more seldom, and delays no new one', async () => {
  const ids = ['a'];
  const { clock, batches, next } = setUp(ids);
  for (let i = 0; i < 5; i++) {
    clock.now += 60_000;
    batches.failed(await next());
  }
  expect(await next()).toBeUndefined();
  ids.push('b');
  expect(await next()).toEqual([{ id: 'b' }]);
});
