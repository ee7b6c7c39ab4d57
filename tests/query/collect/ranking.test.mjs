import { expect, test } from 'vitest';
import { bases } from '../../support/engines.mjs';
import { besideMongo, idsOf } from '../../support/oracles/mongodb.mjs';
import { random, seeds } from '../../support/random.mjs';

const PIECES = [...'aAäÄåbcçéEhıiIlnñoöszZß яЁе北京-', 'ch', 'ae', 'aa', '2', '10', '007'];
const LOCALES = ['en', 'de', 'de@collation=phonebook', 'sv', 'da', 'tr', 'es', 'fr_CA', 'cs', 'ru'];

test.each(seeds(2))('a collation agrees with find (seed %i)', async (seed) => {
  const { some, pick, below } = random(seed);
  const text = () => some(0, 3, () => pick(PIECES)).join('');
  const value = () =>
    pick([text, text, text, () => some(1, 3, text), () => below(3), () => null])();
  const { collection, engine } = await besideMongo(
    Array.from({ length: 200 }, () => ({ a: value() })),
  );
  for (let i = 0; i < 40; i++) {
    const collation = pick([
      { locale: pick(LOCALES) },
      { locale: pick(LOCALES), numericOrdering: true },
      { locale: pick(['de', 'sv']), strength: pick([1, 2]) },
      { locale: 'simple' },
    ]);
    const [sort, offset, limit] = [{ a: pick([1, -1]), n: 1 }, pick([0, 30]), pick([5, 200])];
    expect(
      await bases(engine, 'rye', { sort, collation, offset, limit }),
      JSON.stringify([sort, collation]),
    ).toEqual(await idsOf(collection.find({}, { sort, collation, skip: offset, limit })));
  }
});

test.each(seeds(2))(
  'a short page of numbers, dates and others agrees with find (seed %i)',
  async (seed) => {
    const { pick, below } = random(seed);
    const odd = () => pick([null, 'x', NaN, [below(50)], new Date(below(50)), below(50)]);
    const row = () => ({
      a: below(5) ? below(50) : odd(),
      b: below(50) ? new Date(below(50)) : odd(),
    });
    const { collection, engine } = await besideMongo(Array.from({ length: 150 }, row));
    for (let i = 0; i < 40; i++) {
      const options = { sort: { [pick(['a', 'b'])]: pick([1, -1]), n: -1 }, limit: 1 + below(40) };
      expect(await bases(engine, 'rye', options)).toEqual(
        await idsOf(collection.find({}, options)),
      );
    }
  },
);

test('missing values go last in either direction, for each key', async () => {
  const rows = [
    {},
    { a: null, b: 1 },
    { a: 2 },
    { a: 2, b: 5 },
    { a: [null, 3] },
    { a: [], b: 0 },
    { a: 1 },
  ];
  const { engine } = await besideMongo(rows);
  const sorted = (a, missing) => bases(engine, 'rye', { sort: { a, b: 1 }, missing });
  expect(await sorted(1, 'last')).toEqual([6, 3, 2, 4, 5, 1, 0]);
  expect(await sorted(-1, 'last')).toEqual([4, 3, 2, 6, 5, 1, 0]);
  expect((await sorted(1)).slice(-3)).toEqual([6, 2, 3]);
});
