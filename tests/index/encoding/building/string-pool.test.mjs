import { expect, test } from 'vitest';
import { Pacer } from '../../../../src/async/pacer';
import { sortNumbers } from '../../../../src/index/encoding/building/merge-sort';
import { StringPool } from '../../../../src/index/encoding/building/string-pool';
import { random, seeds } from '../../../support/random.mjs';

test.each(seeds(3))('a pool numbers, gives back and orders strings (seed %i)', async (seed) => {
  const { some, pick } = random(seed);
  const letter = () => pick(['a', 'b', 'c', 'd', '\x01', 'é', '图', '😀', '\uffff', '\ud800']);
  const texts = some(30_000, 30_100, () => some(0, 6, letter).join(''));
  const distinct = [...new Set(texts)];
  const numbers = new Map(distinct.map((text, number) => [text, number]));
  const pool = new StringPool();
  expect(texts.map((text) => pool.numberOf(text))).toEqual(texts.map((text) => numbers.get(text)));
  const order = await sortNumbers(pool.size, (a, b) => pool.compare(a, b), new Pacer());
  expect(Array.from(order, (number) => pool.at(number))).toEqual(distinct.sort());
});

test('strings keep their numbers and their order across shelves', () => {
  const pool = new StringPool();
  const textOf = (number) => `${number}`.padStart(6, '0');
  for (let number = 0; number < 140_000; number++) pool.numberOf(textOf(number));
  const edges = [0, 65_535, 65_536, 131_071, 131_072, 139_999];
  expect(edges.map((number) => pool.at(number))).toEqual(edges.map(textOf));
  expect(edges.map((number) => pool.numberOf(textOf(number)))).toEqual(edges);
  expect(edges.toReversed().sort((a, b) => pool.compare(a, b))).toEqual(edges);
});
