import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { nextTurn } from '../../../src/async/sleep';
import { SpometError } from '../../../src/model/errors';
import { Gate } from '../../../src/query/turns/gate';

// While the clock stands still, no search rests before it starts.
beforeEach(() => vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => vi.useRealTimers());

/** A search is named by its client's letter and a number. It runs until the test ends it. */
function setUp(concurrentSearches, waitingSearches = 100) {
  const gate = new Gate({ concurrentSearches, waitingSearches });
  const started = [];
  const running = new Map();
  const outcomes = {};
  async function ask(names, { signal, size = 0 } = {}) {
    for (const name of names.split(' ')) {
      const search = () =>
        new Promise((resolve, reject) => {
          started.push(name);
          running.set(name, (error) => (error ? reject(error) : resolve('answered')));
        });
      gate.run({ client: /^[a-z]/.exec(name)?.[0], signal }, size, search).then(
        (answer) => (outcomes[name] = answer),
        (error) => (outcomes[name] = error.code ?? error),
      );
    }
    await nextTurn();
  }
  async function end(name, error) {
    running.get(name)(error);
    running.delete(name);
    await nextTurn();
  }
  async function endAll() {
    for (const name of running.keys()) await end(name);
  }
  return { gate, started, outcomes, ask, end, endAll };
}

test('so many run at once, and the others start in order as places come free', async () => {
  const { started, ask, end } = setUp(2);
  await ask('1 2 3 4');
  expect(started).toEqual(['1', '2']);
  await end('2', new Error('broken'));
  expect(started).toEqual(['1', '2', '3']);
});

test('clients take turns', async () => {
  const { started, ask, endAll, gate } = setUp(1);
  await ask('a1 a2 a3 b1 b2 c1');
  await endAll();
  expect(started).toEqual(['a1', 'b1', 'c1', 'a2', 'b2', 'a3']);
  expect(gate.lines.size).toBe(0);
});

test('one client never holds more than one place', async () => {
  const { started, ask } = setUp(4);
  await ask('a1 a2 a3 b1');
  expect(started).toEqual(['a1', 'b1']);
});

test('when too many wait, the last of the longest line is refused', async () => {
  const { outcomes, ask } = setUp(1, 3);
  await ask('a1 a2 a3 a4 a5 b1');
  expect(outcomes).toEqual({ a5: 'overloaded', a4: 'overloaded' });
});

test('a search with large options takes several places, but none if it need not wait', async () => {
  const { started, outcomes, ask } = setUp(1, 60);
  await ask('1 2 3', { size: 1_000_000 });
  expect([started, outcomes]).toEqual([['1'], { 3: 'overloaded' }]);
});

test('an aborted search leaves the line, and never starts', async () => {
  const { started, outcomes, ask, endAll } = setUp(1, 1);
  const stopping = new AbortController();
  await ask('1');
  await ask('2', stopping);
  stopping.abort('enough');
  await ask('3', stopping);
  await ask('4');
  await endAll();
  expect(started).toEqual(['1', '4']);
  expect(outcomes).toMatchObject({ 2: 'enough', 3: 'enough' });
});

test('those who wait hear of an outage together', async () => {
  const { outcomes, ask, end } = setUp(1);
  await ask('a1 a2 b1');
  await end('a1', new SpometError('unavailable', 'no answer'));
  expect(Object.values(outcomes)).toEqual(['unavailable', 'unavailable', 'unavailable']);
});
