import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LiveQueries } from '../../src/live/live-queries';

// Pauses go by a clock that the tests move, so that they can tell a round from a later review.
beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const round = () => vi.advanceTimersByTimeAsync(1);
const reviews = () => vi.advanceTimersByTimeAsync(60_000);

/** An answer is its job's key and the number of writes so far. A change names its impact on each key. */
function setUp(pacing) {
  let listener;
  let writes = 0;
  const runs = [];
  const watch = (given) => {
    listener = given;
    return () => (listener = undefined);
  };
  const live = new LiveQueries(watch, { pauseMillis: 100, restFactor: 1, ...pacing });
  const jobOf = (key) => ({
    key,
    async run() {
      runs.push(key);
      const impactOf = async (change) => {
        if (change[key] instanceof Error) throw change[key];
        return change[key] ?? 'none';
      };
      return { value: `${key} ${writes}`, impactOf };
    },
  });
  async function subscribe(key) {
    const user = { key, answers: [] };
    const { first, ...handle } = live.subscribe({
      async job() {
        if (!user.key) throw new Error('refused');
        return jobOf(user.key);
      },
      answer: (value) => user.answers.push(value),
      fail: ({ message }) => user.answers.push(message),
    });
    await first;
    return Object.assign(user, handle);
  }
  function write(change = {}) {
    writes++;
    listener(change);
    return round();
  }
  return { runs, subscribe, write };
}

test('results are rerun at once, scores later, and a search without impact never', async () => {
  const { runs, subscribe, write } = setUp();
  const users = [await subscribe('a'), await subscribe('b'), await subscribe('c')];
  await write({ a: 'results', b: 'scores', c: 'none' });
  expect(users.map(({ answers }) => answers)).toEqual([['a 0', 'a 1'], ['b 0'], ['c 0']]);
  await reviews();
  expect(users.map(({ answers }) => answers)).toEqual([['a 0', 'a 1'], ['b 0', 'b 1'], ['c 0']]);
  await write();
  await reviews();
  expect(runs).toEqual(['a', 'b', 'c', 'a', 'b']);
});

test('a later change without impact does not cancel a review', async () => {
  const { subscribe, write } = setUp();
  const { answers } = await subscribe('a');
  await write({ a: 'scores' });
  await write();
  await reviews();
  expect(answers).toEqual(['a 0', 'a 2']);
});

test('a write without impact asks for no job, and a change of access asks for that of one search', async () => {
  const { subscribe, write } = setUp();
  const [left, other] = [await subscribe('a'), await subscribe('a')];
  left.key = other.key = undefined;
  await write();
  await reviews();
  left.invalidate();
  await round();
  expect([left.answers, other.answers]).toEqual([['a 0', 'refused'], ['a 0']]);
});

test('a failed search is tried again with no write, ever more seldom, until it is answered', async () => {
  const { subscribe } = setUp();
  const user = await subscribe(undefined);
  await vi.advanceTimersByTimeAsync(600_000);
  expect(user.answers.length).toBeGreaterThan(10);
  expect(user.answers.length).toBeLessThan(20);
  user.key = 'a';
  await vi.advanceTimersByTimeAsync(600_000);
  expect(user.answers.slice(-2)).toEqual(['refused', 'a 0']);
});

test('a search whose impact cannot be judged is rerun', async () => {
  const { subscribe, write } = setUp();
  const { answers } = await subscribe('a');
  await write({ a: new Error('no pages') });
  expect(answers).toEqual(['a 0', 'a 1']);
});

test('a search that stops before its review is not run', async () => {
  const { runs, subscribe, write } = setUp();
  const { stop } = await subscribe('a');
  await write({ a: 'scores' });
  stop();
  await reviews();
  expect(runs).toEqual(['a']);
});

test.each([
  [true, ['a', 'b']],
  [false, ['a', 'a', 'b']],
])(
  'with reusesAnswers %s, two equal searches and another run %j',
  async (reusesAnswers, expected) => {
    const { runs, subscribe } = setUp({ reusesAnswers });
    const users = [await subscribe('a'), await subscribe('a'), await subscribe('b')];
    expect(users.map(({ answers }) => answers)).toEqual([['a 0'], ['a 0'], ['b 0']]);
    expect(runs).toEqual(expected);
  },
);

test('a reused answer follows later writes, and one whose scores have moved is not reused', async () => {
  const { subscribe, write } = setUp({ reusesAnswers: true });
  await subscribe('a');
  const second = await subscribe('a');
  await write({ a: 'scores' });
  expect((await subscribe('a')).answers).toEqual(['a 1']);
  await reviews();
  expect(second.answers).toEqual(['a 0', 'a 1']);
});

test('an answer that was reused just after a write catches up with it', async () => {
  const { subscribe, write } = setUp({ reusesAnswers: true });
  await subscribe('a');
  await write({ a: 'results' });
  await write({ a: 'results' });
  const late = await subscribe('a');
  await reviews();
  expect(late.answers.at(-1)).toBe('a 2');
});
