import { expect, test } from 'vitest';
import { bases, found, open, TINY_PAGES } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';
import { openShop } from '../../support/shop.mjs';

test('records with fewer words are left out, whatever the sort', async () => {
  const engine = await openShop();
  const byPrice = (phrase, match) => bases(engine, phrase, { match, sort: { price: 1 } });
  expect(await byPrice('hiking boots', 'any')).toEqual(['socks', 'rain', 'boots', 'wide']);
  expect(await byPrice('hiking boots', 'most')).toEqual(['boots', 'wide']);
  expect(await byPrice('purple hikng boots', 'most')).toEqual(['boots', 'wide']);
  expect(await byPrice('rain wool', 'most')).toEqual(['socks', 'rain']);
});

test('only records that pass the filter and the negations set the bar', async () => {
  const engine = await openShop();
  const cheap = { match: 'most', filter: { price: { $lt: 50 } } };
  expect(await found(engine, 'hiking boots', cheap)).toEqual(['rain', 'socks']);
  expect(await found(engine, 'leather hiking boots -walks', { match: 'most' })).toEqual(['wide']);
});

test.each(seeds(2))('it agrees with counting the words of each record (seed %i)', async (seed) => {
  const { some, pick } = random(seed);
  const draw = (most) => some(1, most, () => pick('rye oat jam fig tea nut ham egg'.split(' ')));
  const texts = Array.from({ length: 90 }, () => draw(3));
  const engine = await open({}, { tuning: TINY_PAGES });
  for (const [base, words] of texts.entries()) await engine.add({ base, text: words.join(', ') });
  for (let i = 0; i < 40; i++) {
    const words = [...new Set(draw(6))];
    const counts = texts.map((text) => words.filter((word) => text.includes(word)).length);
    const expected = [...counts.keys()].filter((base) => counts[base] === Math.max(...counts));
    const options = { match: 'most', limit: 100 };
    expect(await found(engine, words.join(' '), options)).toEqual(expected.sort());
  }
});
