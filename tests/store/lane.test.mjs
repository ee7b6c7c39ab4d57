import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { sleep } from '../../src/async/sleep';
import { Connections, Lane } from '../../src/store/lane';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

const never = () => new Promise(() => {});

async function outcomeOf(call) {
  const outcome = new Lane(new Connections(1)).run(call).catch((error) => error);
  await vi.runAllTimersAsync();
  return outcome;
}

test('a call that is never answered is made again', async () => {
  expect(await outcomeOf(vi.fn().mockImplementationOnce(never).mockResolvedValue('done'))).toBe(
    'done',
  );
});

test('a call whose socket has just been closed is made again', async () => {
  const closed = Object.assign(new Error('This socket has been ended'), { code: 'EPIPE' });
  expect(await outcomeOf(vi.fn().mockRejectedValueOnce(closed).mockResolvedValue(1))).toBe(1);
});

test.each([24, 63, 133, 150, 202, 234, 462, 13388])(
  'a call that fails with %i is made again',
  async (code) => {
    const passing = Object.assign(new Error('not now'), { code });
    expect(await outcomeOf(vi.fn().mockRejectedValueOnce(passing).mockResolvedValue(1))).toBe(1);
  },
);

test('endless silence ends in an error, and a fault that is no outage is not repeated', async () => {
  expect(await outcomeOf(never)).toMatchObject({ code: 'unavailable' });
  const refused = vi.fn().mockRejectedValue(Object.assign(new Error('Unauthorized'), { code: 13 }));
  expect(await outcomeOf(refused)).toMatchObject({ code: 13 });
  expect(refused).toHaveBeenCalledOnce();
});

test('calls beyond the connections wait for as long as the others are answered', async () => {
  const lane = new Lane(new Connections(2));
  let running = 0;
  let most = 0;
  const slow = async () => {
    most = Math.max(most, ++running);
    await sleep(9000);
    running--;
    return 'done';
  };
  const outcomes = Array.from({ length: 40 }, () => lane.run(slow).catch(({ code }) => code));
  await vi.runAllTimersAsync();
  expect(new Set(await Promise.all(outcomes))).toEqual(new Set(['done']));
  expect([most, await lane.run(async () => 'free')]).toEqual([2, 'free']);
});

test('calls that wait behind silent ones give up, and leave their place', async () => {
  const lane = new Lane(new Connections(2));
  const outcomes = Array.from({ length: 40 }, () => lane.run(never).catch(({ code }) => code));
  await vi.advanceTimersByTimeAsync(120_000);
  expect(new Set(await Promise.all(outcomes))).toEqual(new Set(['unavailable']));
  expect(await lane.run(async () => 'free')).toBe('free');
});

test('once a majority has been missing for long, later calls fail at their first attempt', async () => {
  const lane = new Lane(new Connections(1));
  const unconfirmed = vi.fn(async () => {
    await sleep(5000);
    throw Object.assign(new Error('waiting for replication timed out'), { code: 64 });
  });
  for (const attempts of [4, 5]) {
    const outcome = lane.run(unconfirmed).catch((error) => error);
    await vi.runAllTimersAsync();
    expect(await outcome).toMatchObject({
      code: 'unavailable',
      message: expect.stringContaining('secondary'),
    });
    expect(unconfirmed).toHaveBeenCalledTimes(attempts);
  }
});

test('a majority that was missing long ago does not keep a call from being repeated', async () => {
  const lane = new Lane(new Connections(1));
  const failWith = (code) => Promise.reject(Object.assign(new Error('no'), { code }));
  const refused = lane.run(() => failWith(64)).catch(({ code }) => code);
  await vi.runAllTimersAsync();
  expect(await refused).toBe('unavailable');

  await vi.advanceTimersByTimeAsync(3_600_000);
  const NOT_PRIMARY = 10107;
  const call = vi.fn(async () => 'done').mockImplementationOnce(() => failWith(NOT_PRIMARY));
  const outcome = lane.run(call);
  await vi.runAllTimersAsync();
  expect(await outcome).toBe('done');
});
