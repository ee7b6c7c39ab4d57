import { expect, test } from 'vitest';
import { SharedCall } from '../../src/async/shared-call';

test('callers who come during a call share the next one, also after a failure', async () => {
  let calls = 0;
  const shared = new SharedCall(async () => {
    calls++;
    if (calls === 1) throw new Error('first');
    return calls;
  });
  const outcomes = [1, 2, 3].map(() => shared.run().catch(({ message }) => message));
  expect([...(await Promise.all(outcomes)), await shared.run()]).toEqual(['first', 2, 2, 3]);
});
