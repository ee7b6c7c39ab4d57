import fc from 'fast-check';
import sumBy from 'lodash/sumBy';
import { expect, test } from 'vitest';
import { BuildTurns } from '../../src/index/build-turns';
import { DEFAULT_TUNING } from '../../src/index/tuning';
import { DEFAULT_LIMITS, limitsOf, MB, SHARED_CACHES } from '../../src/model/limits';
import { MongoStore } from '../../src/store/mongo-store';
import { planMemory } from '../../src/wiring/memory';
import { gate, intercept, newDb, open } from '../support/engines.mjs';

const plan = (limits, hasVectors = false) => planMemory(limitsOf(limits), hasVectors);

test('without memoryBytes, the limits and the segments have their defaults', async () => {
  expect((await open()).limits).toStrictEqual(DEFAULT_LIMITS);
  expect(plan({}).tuning).toEqual(DEFAULT_TUNING);
});

test('the shares fit into memoryBytes, and none is above a limit that was given', () => {
  const bytes = fc.integer({ min: 1, max: 2000 * MB });
  const sizes = [...SHARED_CACHES, 'listCacheBytes', 'searchBytes'].map((name) => [name, bytes]);
  const anyLimits = fc.record(
    {
      ...Object.fromEntries(sizes),
      concurrentSearches: fc.integer({ min: 1, max: 100 }),
      memoryBytes: fc.integer({ min: 32, max: 20_000 }).map((megabytes) => megabytes * MB),
    },
    { requiredKeys: ['memoryBytes'] },
  );
  const property = fc.property(anyLimits, fc.boolean(), (given, hasVectors) => {
    const { limits, tuning, wordBytes } = plan({ ...given }, hasVectors);
    const caches = sumBy(SHARED_CACHES, (name) => limits[name]);
    const searches = limits.searchBytes * limits.concurrentSearches;
    const building = tuning.segmentLength * 8;
    expect(caches + searches + building + wordBytes).toBeLessThanOrEqual(given.memoryBytes);
    expect(limits.listCacheBytes).toBeLessThanOrEqual(limits.searchBytes);
    for (const name of Object.keys(given)) expect(limits[name]).toBeLessThanOrEqual(given[name]);
    expect(limitsOf(limits)).toEqual(limits);
  });
  fc.assert(property, { seed: 1 });
});

test('a limit that is lower than its share applies as it is', async () => {
  const own = { textCacheBytes: 1000, searchBytes: MB, concurrentSearches: 2 };
  expect((await open({ limits: { ...own, memoryBytes: 512 * MB } })).limits).toMatchObject(own);
});

test('ample memory goes to the caches, and searches and segments keep their defaults', () => {
  const { limits, tuning } = plan({ memoryBytes: 4096 * MB });
  expect(limits.pageCacheBytes).toBeGreaterThan(DEFAULT_LIMITS.pageCacheBytes);
  expect(limits).toMatchObject({ searchBytes: 128 * MB, concurrentSearches: 4 });
  expect(tuning).toEqual(DEFAULT_TUNING);
});

test('fewer searches run at once before each gets little memory', () => {
  const { limits } = plan({ memoryBytes: 256 * MB });
  expect(limits).toMatchObject({ searchBytes: 32 * MB, concurrentSearches: 2 });
});

test('vectors get a share only in an engine that searches by meaning', () => {
  const [without, withVectors] = [false, true].map(
    (hasVectors) => plan({ memoryBytes: 256 * MB }, hasVectors).limits,
  );
  expect(without).toMatchObject({ vectorCacheBytes: 1, phraseCacheBytes: 1 });
  expect(withVectors.vectorCacheBytes).toBeGreaterThan(10 * MB);
  expect(withVectors.pageCacheBytes).toBeLessThan(without.pageCacheBytes);
});

test.each([128, 32 * MB - 1])('memoryBytes of %d is refused as too little', async (memoryBytes) => {
  await expect(open({ limits: { memoryBytes } })).rejects.toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(/limits\.memoryBytes.*at least 33554432 bytes/),
  });
});

test.each(['128 MB', -1, 1e8 + 0.5, NaN])('memoryBytes of %s is refused', async (memoryBytes) => {
  await expect(open({ limits: { memoryBytes } })).rejects.toThrow(/limits\.memoryBytes/);
});

test('a small build does not wait for a large one, and nothing waits without memoryBytes', async () => {
  for (const [limits, expected] of [
    [{ memoryBytes: 64 * MB }, ['first', 'small']],
    [{}, ['first', 'second', 'small']],
  ]) {
    const turns = new BuildTurns(limits, { segmentLength: 1000 });
    const [begun, end] = [[], gate()];
    const build = (name, bytes) => turns.run(bytes, () => (begun.push(name), end));
    const builds = [build('first', 1000), build('second', 1000), build('small', 10)];
    await expect.poll(() => begun.toSorted()).toEqual(expected);
    end.open();
    await Promise.all(builds);
    expect(begun).toHaveLength(3);
  }
});

test('with the least memory, imports build small segments one at a time, and all is found', async () => {
  // Two builds at once would mix their blobs.
  const stored = [];
  const store = intercept(new MongoStore(await newDb(), 'spomet'), (name, call, [collection]) => {
    if (name === 'writePages') stored.push(collection);
    return call();
  });
  const engine = await open({ limits: { memoryBytes: 32 * MB } }, { store });
  const specsOf = (type) =>
    Array.from({ length: 9000 }, (_, base) => ({ type, base, text: `rye bread ${base % 7}` }));
  await Promise.all(['post', 'note'].map((type) => engine.addMany(specsOf(type))));
  const answers = await Promise.all(
    ['rye', 'bred', '"bread 3"'].map((each) => engine.search(each)),
  );
  expect(answers.map(({ total }) => total)).toEqual([18_000, 18_000, 2572]);
  const ofOneSegment = [...new Set(stored)];
  const first = stored.slice(0, 3 * ofOneSegment.length);
  expect(first).toEqual([...ofOneSegment, ...ofOneSegment, ...ofOneSegment]);
});
