import { expect, test, vi } from 'vitest';
import * as fromTexts from '../../../src/query/suggest/common-from-texts';
import * as counting from '../../../src/query/suggest/common-terms';
import { range } from '../../support/contexts.mjs';
import { fill, open } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';

// No answer shows which way it was made or how often, so the real functions are watched.
test.each(seeds(2))(
  'a view has the common terms of an index of just its records (seed %i)',
  async (seed) => {
    const { some, pick } = random(seed);
    const word = () =>
      pick(['rye', 'Rye', 'oat', 'the', 'crème', 'creme', 'userName', 'qx-8', 'malt', '東京']);
    const specs = range(1200).flatMap((base) =>
      ['title', 'body'].map((path) => ({
        base,
        path,
        text: some(1, 5, word).join(' '),
        attributes: { owner: base % 100 },
      })),
    );
    const engine = await open({}, { tuning: { segmentRecords: 500 } });
    await engine.addMany(specs);
    await engine.remove({ base: 100 });
    const countStoredTexts = vi.spyOn(fromTexts, 'countStoredTexts');
    for (const [owners, readsTexts] of [
      [1, true],
      [50, false],
    ]) {
      const alone = await open();
      await alone.addMany(
        specs.filter(({ base, attributes }) => base !== 100 && attributes.owner < owners),
      );
      const expected = await alone.commonTerms();
      expect(expected.map(({ token }) => token)).toContain('rye');
      countStoredTexts.mockClear();
      expect(await engine.restrict({ owner: { $lt: owners } }).commonTerms()).toEqual(expected);
      expect(countStoredTexts).toHaveBeenCalledTimes(readsTexts ? 1 : 0);
    }
    expect(await engine.restrict(false).commonTerms()).toEqual([]);
  },
);

test('equal restrictions share one computation, until a write', async () => {
  const engine = await fill(await open(), {
    a: { text: 'rye', attributes: { owner: 'ada' } },
    b: { text: 'oat', attributes: { owner: 'bob' } },
  });
  const tokensOf = async (owner) =>
    (await engine.restrict({ owner }).commonTerms()).map(({ token }) => token);
  const commonTerms = vi.spyOn(counting, 'commonTerms');
  expect(await Promise.all(['ada', 'ada', 'bob', 'ada'].map(tokensOf))).toEqual([
    ['rye'],
    ['rye'],
    ['oat'],
    ['rye'],
  ]);
  expect(await tokensOf('ada')).toEqual(['rye']);
  expect(commonTerms).toHaveBeenCalledTimes(2);
  await fill(engine, { c: { text: 'spelt', attributes: { owner: 'ada' } } });
  expect(await tokensOf('ada')).toEqual(['spelt', 'rye']);
  expect(commonTerms).toHaveBeenCalledTimes(3);
});

test("changing an answer does not change the next caller's", async () => {
  const engine = await fill(await open(), { a: 'rye' });
  (await engine.commonTerms())[0].documents.length = 0;
  expect((await engine.commonTerms())[0].documents).toEqual([
    { docId: 'default-a-text-1', pos: 0 },
  ]);
});
