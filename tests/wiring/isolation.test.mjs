import { expect, test } from 'vitest';
import { range } from '../support/contexts.mjs';
import { bases, fill, onBothStores, open, steady } from '../support/engines.mjs';

onBothStores('hidden and deleted records', (newStore) => {
  /** With few others the records stay in the log; with many they share a segment. */
  async function indexOf(specs, others) {
    const engine = await open({}, { store: await newStore() });
    await engine.addMany([...specs, ...range(others).map((base) => ({ base, text: 'oat' }))]);
    return engine;
  }
  const answerOf = async (view, phrase) => steady(await view.search(phrase, { cache: false }));

  test.each([
    [/^\/tenants\/acme\/ada\//, 0],
    [/^\/tenants\/acme\/ada\//, 300],
    [/\/tenants\/acme\/ada\//, 0],
    [/\/tenants\/acme\/ada\//, 300],
  ])(
    "another user's huge attribute changes nothing under %s, among %i others",
    async (folder, others) => {
      const own = { base: 'own', text: 'rye', attributes: { folder: '/tenants/acme/ada/notes' } };
      const huge = {
        base: 'huge',
        text: 'rye',
        attributes: { folder: '/tenants/acme/bob/'.padEnd(250_000, 'x') },
      };
      const expected = await answerOf((await indexOf([own], others)).restrict({ folder }), 'rye');
      expect(expected.results.map(({ base }) => base)).toEqual(['own']);
      const engine = await indexOf([own, huge], others);
      expect(await answerOf(engine.restrict({ folder }), 'rye')).toEqual(expected);
      await engine.remove({ base: 'huge' });
      expect(await answerOf(engine.restrict({ folder }), 'rye')).toEqual(expected);
    },
  );

  test.each([0, 300])(
    'the language of an unseen record changes no answer, among %i others',
    async (others) => {
      const own = { base: 'own', text: 'my note book', attributes: { owner: 'ada' } };
      const german = {
        base: 'german',
        text: 'Brot',
        language: 'german',
        attributes: { owner: 'bob' },
      };
      const [without, engine] = [
        await indexOf([own], others),
        await indexOf([own, german], others),
      ];
      const asAda = (index, phrase) => answerOf(index.restrict({ owner: 'ada' }), phrase);
      expect((await asAda(engine, 'notebook')).total).toBe(1);
      expect(await asAda(engine, 'notebooken')).toEqual(await asAda(without, 'notebooken'));
      await engine.remove({ base: 'german' });
      expect(await answerOf(engine, 'notebooken')).toEqual(await answerOf(without, 'notebooken'));
    },
  );
});

test('an indexer with the same tokenize and a new expand does not get the cached answer', async () => {
  const engine = await fill(await open(), { a: 'rye', b: 'oat' });
  const tokenize = (text) => [{ token: text, pos: 0 }];
  await engine.registerIndexer({ name: 'alias', tokenize, expand: () => ['rye'] });
  expect(await bases(engine, 'grain')).toEqual(['a']);
  expect((await engine.search('grain')).cached).toBe(true);
  await engine.registerIndexer({ name: 'alias', tokenize, expand: () => ['oat'] });
  expect(await engine.search('grain')).toMatchObject({ cached: false, results: [{ base: 'b' }] });
});
