import * as driver from 'mongodb';
import { beforeAll, expect, test } from 'vitest';
import { MemoryStore } from '../../../src/store/memory-store';
import { openEngine } from '../../../src/wiring/open';
import { range } from '../../support/contexts.mjs';
import { intercept, open, steady } from '../../support/engines.mjs';
import { random } from '../../support/random.mjs';

// A large index in small: its pages and its caches are as many times smaller as it has fewer records.
const COUNT = 24_000;
const TEAMS = 200;
const TUNING = { segmentRecords: 6000, pageBytes: 256 };
const SMALL_CACHES = { pageCacheBytes: 60_000, decodedCacheBytes: 60_000 };

const { below } = random(1);
const word = () => `w${below(2000).toString(36)}x`;
const SPECS = range(COUNT).map((base) => ({
  base,
  text: range(2 + below(5))
    .map(word)
    .join(' '),
  attributes: { team: below(TEAMS), at: new Date(base * 1000), title: `title ${below(1e6)}` },
}));

const store = new MemoryStore();
let componentBytes;

beforeAll(async () => {
  const engine = await openEngine({}, { driver, store, tuning: TUNING });
  await engine.addMany(SPECS);
  const { bytes } = await engine.status();
  componentBytes = bytes.columns + bytes.postings;
  await engine.close();
});

/** An engine with empty caches, and a way to tell what a call reads of the components. */
async function watched(limits) {
  let read;
  const counting = intercept(store, async (name, call, [collection]) => {
    const result = await call();
    if (read && name === 'readPages' && collection !== 'records') {
      read.trips++;
      for (const { data } of result) read.bytes += data.length;
      read.collections.add(collection);
    }
    return result;
  });
  const engine = await open({ limits }, { store: counting, tuning: TUNING });
  const readBy = async (work) => {
    read = { bytes: 0, trips: 0, collections: new Set() };
    return { answer: await work(), ...read };
  };
  return { engine, readBy };
}

test.each([
  ['relevance', {}],
  ['a date', { sort: { at: -1 } }],
  ['a text, with a facet', { sort: { title: 1 }, facets: ['title'] }],
  ['relevance, with a filter and a range', { filter: { title: { $gt: 't' } }, ranges: ['at'] }],
])('with small caches, a search by %s reads little and answers alike', async (_, options) => {
  const { engine, readBy } = await watched(SMALL_CACHES);
  const roomy = await open({}, { store });
  expect(componentBytes).toBeGreaterThan(10 * SMALL_CACHES.pageCacheBytes);
  for (const { text, attributes } of SPECS.slice(0, 8)) {
    const phrase = `"${text.split(' ', 2).join(' ')}"`;
    const search = async (own) =>
      steady(await own.restrict({ team: attributes.team }).search(phrase, options));
    const { answer, bytes } = await readBy(() => search(engine));
    expect(answer.total).toBeGreaterThan(0);
    expect(answer).toEqual(await search(roomy));
    expect(bytes).toBeLessThan(componentBytes / 25);
  }
});

test('a user who sees nothing reads neither columns nor terms', async () => {
  const { engine, readBy } = await watched();
  const { collections } = await readBy(() => engine.restrict({ team: TEAMS }).search('rye'));
  expect([...collections]).toEqual(['columns.attributes']);
});

test('counting all records reads no array', async () => {
  const { engine, readBy } = await watched();
  const { answer, bytes } = await readBy(() => engine.status());
  expect(answer.records).toBe(COUNT);
  expect(bytes).toBeLessThan(componentBytes / 200);
});

test('a write looks for its record in all segments at once, and reads little of each', async () => {
  const { engine, readBy } = await watched(SMALL_CACHES);
  const added = await readBy(() => engine.add({ base: 'new', text: 'rye' }));
  expect(added.trips).toBeLessThanOrEqual(4);
  const replaced = await readBy(() => engine.replace({ base: COUNT - 1, text: 'oat' }));
  expect(added.bytes + replaced.bytes).toBeLessThan(componentBytes / 100);
  expect((await engine.status()).records).toBe(COUNT + 1);
});

test('an index that fits the cache is soon read no more', async () => {
  const { engine, readBy } = await watched();
  const searchSome = async (specs) => {
    for (const { text } of specs) await engine.search(text.split(' ')[0], { sort: { at: -1 } });
  };
  await searchSome(SPECS.slice(0, 150));
  expect((await readBy(() => searchSome(SPECS.slice(150, 170)))).trips).toBeLessThan(10);
});
