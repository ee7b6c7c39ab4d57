// What the awkward inputs give. `npm run bench:bounded` measures their time and memory.
import { expect, test } from 'vitest';
import { MemoryStore } from '../../src/store/memory-store';
import { RemovalBudget } from '../../src/write/removal-budget';
import { range } from '../support/contexts.mjs';
import { bases, fill, found, intercept, marks, open } from '../support/engines.mjs';

test.each([
  ['0 ', 100_000, `"${'0 '.repeat(500)}"`],
  ['哈', 5000, '哈'.repeat(1000)],
])('a long run of %j is found in a longer one', async (unit, count, phrase) => {
  const engine = await fill(await open(), { long: unit.repeat(count), short: unit.repeat(499) });
  const { results } = await engine.search(phrase);
  expect(results.map(({ base }) => base)).toEqual(['long']);
  expect(marks(results[0])[0][0]).toBe(unit[0]);
});

test('a quotation is found at the end of a text that has its words very often', async () => {
  const engine = await fill(await open(), {
    a: 'rye oat',
    b: `${'oat '.repeat(70_000)}rye`,
    c: 'oat rye',
  });
  expect(await found(engine, '"oat rye"')).toEqual(['b', 'c']);
});

test.each([
  ['searchPositions', '"0 0 0 0"'],
  ['searchPostings', '0'],
])('a search past %s is refused, and hidden records do not count', async (limit, phrase) => {
  const engine = await open({ limits: { [limit]: 50 } });
  await engine.addMany(
    range(100).map((base) => ({ base, text: '0 0 0 0 0', attributes: { owner: base } })),
  );
  await expect(engine.search(phrase)).rejects.toMatchObject({
    code: 'too-large',
    message: expect.stringContaining(limit),
  });
  expect(await bases(engine.restrict({ owner: 7 }), phrase)).toEqual([7]);
});

test('a segment ends when it has its share of terms', async () => {
  const engine = await open({}, { tuning: { segmentTerms: 100, segmentComponentBytes: 1 } });
  const text = (base) =>
    range(120)
      .map((n) => `w${base}x${n}`)
      .join(' ');
  await engine.addMany(range(4).map((base) => ({ base, text: `photo ${text(base)}` })));
  expect((await engine.status()).segments).toBe(4);
  expect(await found(engine, 'photo')).toEqual([0, 1, 2, 3]);
});

test('a batch whose records turn out large is added in parts, and each spec once', async () => {
  const engine = await open({}, { tuning: { segmentLength: 400_000 } });
  const specs = (text) => range(2400).map((base) => ({ base, text }));
  await engine.addMany(specs('rye'));
  expect(await engine.addMany(specs('oat'))).toBe(2400);
  expect(await engine.status()).toMatchObject({ records: 2400, documents: 4800 });
  expect((await engine.remove({ base: 2399 })).map(({ version, text }) => [version, text])).toEqual(
    [
      [1, 'rye'],
      [2, 'oat'],
    ],
  );
});

test('a few specs for large records are added in parts too, beside other writes', async () => {
  let commits = 0;
  const store = intercept(new MemoryStore(), (name, call) => {
    if (name === 'appendToLog') commits++;
    return call();
  });
  const engine = await open({}, { store, tuning: { segmentLength: 4000 } });
  await engine.addMany(range(8).map((base) => ({ base, text: 'rye '.repeat(600) })));
  // Records that are still in the log need no reading, and so no parts.
  await engine.reindex();
  commits = 0;
  const titles = range(8).map((base) => ({ base, path: 'title', text: 'oat' }));
  const [added] = await Promise.all([engine.addMany(titles), engine.add({ base: 0, text: 'oat' })]);
  expect(added).toBe(8);
  expect(commits).toBeGreaterThanOrEqual(8);
  expect(await engine.status()).toMatchObject({ records: 8, documents: 17 });
});

test('2,000 negations each drop their record', async () => {
  const phrase = `rye ${range(2000)
    .map((n) => `-${n}`)
    .join(' ')}`;
  const engine = await open({ limits: { phraseLength: phrase.length } });
  await engine.addMany(range(2002).map((base) => ({ base, text: `rye ${base}` })));
  expect(await found(engine, phrase)).toEqual([2000, 2001]);
});

test.each([
  ['adjacent', () => 1],
  ['interleaved', (n) => n % 2],
])('too many %s specs of one base are refused, and add nothing', async (_, baseOf) => {
  const engine = await open({ limits: { recordDocuments: 100 } });
  const specs = range(4000).map((n) => ({ base: baseOf(n), path: `p${n}`, text: 'rye' }));
  await expect(engine.addMany(specs)).rejects.toThrow('limits.recordDocuments');
  expect((await engine.status()).records).toBe(0);
});

test('thousands of types can share a base', async () => {
  const engine = await open();
  await engine.addMany(range(5000).map((n) => ({ type: `t${n}`, base: 1, text: 'rye' })));
  await engine.replace({ type: 't7', base: 1, text: 'oat' });
  expect((await engine.search('oat')).results).toMatchObject([{ type: 't7' }]);
  expect((await engine.search('rye')).total).toBe(4999);
  expect(await engine.remove({ base: 1 })).toHaveLength(5000);
});

test('a removal that would not fit the heap is refused, with the remedy', () => {
  const budget = new RemovalBudget(10 * 1024 * 1024);
  const record = { attributes: [], documents: [{ text: 'x'.repeat(1_000_000) }] };
  budget.add(record);
  expect(() => range(10).forEach(() => budget.add(record))).toThrow(/10 MB; remove fewer/);
});
