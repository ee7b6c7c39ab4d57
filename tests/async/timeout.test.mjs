import { stat } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { withTimeout } from '../../src/async/timeout';

test("an answer that came during the process's own stall is in time", async () => {
  await stat('.');
  const answer = withTimeout(stat('.'), 100);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  expect((await answer).isDirectory()).toBe(true);
});

test('silence ends the wait', async () => {
  await expect(withTimeout(new Promise(() => {}), 20)).rejects.toMatchObject({
    code: 'unavailable',
  });
});
