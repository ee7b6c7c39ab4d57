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

test('each failure doubles the pause and halves the batch', async () => {
  const { clock, batches, next } = setUp([...'abcdef']);
  for (const [size, pause] of [
    [4, 100],
    [2, 200],
    [1, 400],
  ]) {
    const batch = await next();
    expect(batch).toHaveLength(size);
    batches.failed(batch);
    clock.now += pause - 1;
    expect(await next()).toBeUndefined();
    clock.now += 1;
  }
  expect(await next()).toEqual([{ id: 'b' }]);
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
