import { getEventListeners } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { MongoStore } from '../../src/store/mongo-store';
import { range } from '../support/contexts.mjs';
import { fill, found, gate, intercept, newDb, open } from '../support/engines.mjs';

/** An engine with nothing in its caches, whose reads of pages wait until `held` is opened. */
async function withHeldPages(limits) {
  const db = await newDb();
  await (await open({ db })).addMany(range(3000).map((base) => ({ base, text: `rye ${base}` })));
  const held = gate();
  const reads = [];
  const store = intercept(new MongoStore(db, 'spomet'), async (name, call) => {
    if (name === 'readPages') await (reads.push(name), held);
    return call();
  });
  return { engine: await open({ limits }, { store }), held, reads };
}

describe('a signal', () => {
  const CALLS = {
    search: (engine, options) => engine.search('rye', options),
    suggest: (engine, options) => engine.suggest('ry', options),
    'a restricted search': (engine, options) => engine.restrict({}).search('rye', options),
  };

  test.each(Object.keys(CALLS))('stops %s at once, and its work with it', async (name) => {
    const { engine, held, reads } = await withHeldPages();
    const stopping = new AbortController();
    const calling = CALLS[name](engine, { signal: stopping.signal });
    await vi.waitFor(() => expect(reads).not.toEqual([]));
    const reason = new Error('gone');
    stopping.abort(reason);
    await expect(calling).rejects.toBe(reason);
    const { length } = reads;
    held.open();
    await engine.close();
    expect(reads).toHaveLength(length);
  });

  test('that is aborted already gets no answer, not even a cached one', async () => {
    const engine = await fill(await open(), { a: 'rye' });
    await engine.search('rye');
    const signal = AbortSignal.abort('gone');
    await expect(engine.search('rye', { signal })).rejects.toBe('gone');
    await expect(engine.similar({ base: 'a' }, { signal })).rejects.toBe('gone');
  });

  test('does not keep an answer from the cache, and many searches may share one', async () => {
    const engine = await fill(await open(), { a: 'rye' });
    await engine.search('rye');
    const { signal } = new AbortController();
    const answers = await Promise.all(range(30).map(() => engine.search('rye', { signal })));
    expect(answers.every(({ cached }) => cached)).toBe(true);
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  });

  test('must be an AbortSignal', async () => {
    const engine = await open();
    await expect(engine.search('rye', { signal: new AbortController() })).rejects.toThrow(
      'signal must be an AbortSignal',
    );
  });
});

test('past waitingSearches a search is overloaded, and the others are answered', async () => {
  const { engine, held } = await withHeldPages({ concurrentSearches: 2, waitingSearches: 3 });
  const searches = range(7).map((n) => engine.search(`rye ${n}`).catch((error) => error));
  expect(await searches[6]).toMatchObject({
    code: 'overloaded',
    message: expect.stringContaining('limits.waitingSearches'),
  });
  held.open();
  const outcomes = (await Promise.all(searches)).map(({ total, code }) => total ?? code);
  expect(outcomes).toEqual([3000, 3000, 3000, 3000, 3000, 'overloaded', 'overloaded']);
});

test('a search that has waited sees what another server wrote before it was called', async () => {
  const db = await newDb();
  const [writer, reader] = [
    await open({ db }),
    await open({ db, limits: { concurrentSearches: 1 } }),
  ];
  const searches = [];
  for (const base of range(20)) {
    await writer.add({ base, text: `rye word${base}x` });
    searches.push(...range(5).map(() => found(reader, `word${base}x`, { exact: true })));
  }
  expect((await Promise.all(searches)).flat()).toEqual(range(100).map((n) => Math.floor(n / 5)));
});
