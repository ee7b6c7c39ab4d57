import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/model/limits';
import { Budget } from '../../../src/query/budget/budget';

const STEP = { steps: 1 };
const withWork = (steps) => {
  const budget = new Budget({ ...DEFAULT_LIMITS, searchWork: 1, searchBytes: 100 });
  budget.scaleTo({ records: steps, length: 0 });
  return budget;
};

test.each([
  ['many records', { records: 1_000_000, length: 5_000_000 }, 1_000_000],
  ['long texts', { records: 1000, length: 50_000_000 }, 500_000],
  ['a small index', { records: 3, length: 20 }, 200_000],
])('the work that is allowed suits %s', (_, statistics, steps) => {
  const budget = withWork(0);
  budget.scaleTo(statistics);
  budget.spend(STEP, steps);
  expect(() => budget.spend(STEP)).toThrow('more work than limits.searchWork (1)');
});

test('memory that is given back can be used again', () => {
  const budget = withWork(0);
  budget.hold(70);
  expect(() => budget.hold(70)).toThrow('limits.searchBytes');
  budget.hold(-70);
  budget.hold(100);
  expect(budget.used('searchBytes')).toBe(100);
});

test('what is spent sparingly, or too fast, has a small share between it', async () => {
  const budget = withWork(1_000_000);
  const sparingly = (steps) => budget.sparingly(async () => budget.spend(STEP, steps));
  budget.spend(STEP, 500_000);
  budget.checkPace(500_000, 500_000);
  await sparingly(100_000);
  budget.checkPace(40_000, 10);
  await expect(sparingly(20_000)).rejects.toThrow('limits.searchWork');
  expect(() => budget.checkPace(20, 10)).toThrow('limits.searchWork');
});

describe('an optional part', () => {
  test('ends before the budget does, and takes no work from the rest', async () => {
    const budget = withWork(1_000_000);
    const spending = (steps) => async () => (budget.spend(STEP, steps), 'done');
    expect(await budget.optional('guesses', spending(100_000))).toBe('done');
    expect(await budget.optional('signals', spending(100_000))).toBeUndefined();
    expect(await budget.optional('pairs', spending(0))).toBeUndefined();
    expect([...budget.skipped]).toEqual(['signals', 'pairs']);
    budget.spend(STEP, 1_000_000);
    expect(() => budget.spend(STEP)).toThrow(expect.objectContaining({ isAvoidable: false }));
  });

  test('that keeps memory makes a refusal for memory avoidable', async () => {
    const budget = withWork(0);
    await budget.optional('pairs', async () => budget.hold(60));
    expect(() => budget.hold(60)).toThrow(expect.objectContaining({ isAvoidable: true }));
  });

  test('hides no other failure', async () => {
    const failing = () => Promise.reject(new Error('broken'));
    await expect(withWork(0).optional('pairs', failing)).rejects.toThrow('broken');
  });
});
