import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { throughOutage } from '../../src/store/mongo-errors';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

const never = () => new Promise(() => {});

async function outcomeOf(call) {
  const outcome = throughOutage(call).catch((error) => error);
  await vi.runAllTimersAsync();
  return outcome;
}

test('a call that is never answered is made again', async () => {
  expect(await outcomeOf(vi.fn().mockImplementationOnce(never).mockResolvedValue('done'))).toBe(
    'done',
  );
});

test('endless silence ends in an error, and a fault that is no outage is not repeated', async () => {
  expect(await outcomeOf(never)).toMatchObject({ code: 'unavailable' });
  const refused = vi.fn().mockRejectedValue(Object.assign(new Error('Unauthorized'), { code: 13 }));
  expect(await outcomeOf(refused)).toMatchObject({ code: 13 });
  expect(refused).toHaveBeenCalledOnce();
});
