import { expect, test } from 'vitest';
import { bases, found } from '../../support/engines.mjs';
import { openShop } from '../../support/shop.mjs';

const browse = { browse: true };

test.each(['', '  ', '?!', '""'])(
  'the phrase %j finds every record, if it may browse',
  async (phrase) => {
    const engine = await openShop();
    expect(await found(engine, phrase, browse)).toEqual(['boots', 'rain', 'socks', 'wide']);
    expect(await found(engine, phrase)).toEqual([]);
  },
);

test('a browsed record has a score of 1, and no matching document', async () => {
  const { results } = await (await openShop()).search('', { browse: true, limit: 1 });
  expect(results).toMatchObject([{ score: 1, reasons: [{ kind: 'browse', score: 1 }] }]);
  expect(results[0].subDocs).toEqual({});
});

test('a phrase with a word is searched, even if that finds nothing', async () => {
  const engine = await openShop();
  expect(await found(engine, 'socks', browse)).toEqual(['socks']);
  expect(await found(engine, 'zzzz', browse)).toEqual([]);
  expect(await found(engine, 'the', { browse: true, exact: true })).toEqual([]);
});

test('filters, types, negations, sorting and facets work on a browse', async () => {
  const engine = await openShop();
  await engine.add({ type: 'page', base: 'about', text: 'About us' });
  await engine.remove({ base: 'wide' });
  expect(await found(engine, '', { browse: true, types: ['page'] })).toEqual(['about']);
  expect(await found(engine, '-boots', { browse: true, excludes: ['about'] })).toEqual(['socks']);
  const options = { browse: true, filter: { price: { $gt: 10 } }, sort: { price: -1 } };
  expect(await bases(engine, '', options)).toEqual(['boots', 'rain']);
  expect((await engine.search('', { ...options, facets: ['brand'] })).facets.brand).toEqual([
    { value: 'Acme', count: 1 },
    { value: 'Cove', count: 1 },
  ]);
});
