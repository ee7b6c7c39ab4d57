import { expect, test } from 'vitest';
import { bases, fill, found, marks, open } from '../../support/engines.mjs';

const RECORDS = {
  a: 'Red wool scarf',
  b: 'Blue silk scarfs',
  c: 'Red silk tie',
  d: 'Green wool hat, or a cap',
  e: 'Run df -h for the e-mail disk',
};
const shop = async () => fill(await open(), RECORDS);
const BOOLEAN = { syntax: { boolean: true } };

test.each([
  ['red AND scarf', 'any', 'a'],
  ['red AND silk AND tie', 'any', 'c'],
  ['red AND silk hat', 'any', 'c'],
  ['red AND zzzqqq', 'any', ''],
  ['wool AND a', 'any', 'd'],
  ['red OR blue', 'all', 'abc'],
  ['red OR blue scarf', 'all', 'ab'],
  ['red OR blue scarf', 'most', 'ab'],
  ['red OR blue OR green wool', 'all', 'ad'],
  ['scarf AND red OR blue', 'any', 'ab'],
  ['hat OR scar', 'all', 'abd'],
  ['tie OR zzzqqq', 'all', 'c'],
  ['e-mail OR tie', 'all', 'ce'],
  ['"red wool" OR "silk tie"', 'any', 'ac'],
  ['"red wool" OR "silk tie" hat', 'any', 'ac'],
  ['"red wool" OR hat', 'all', 'ad'],
  ['silk NOT tie', 'any', 'b'],
  ['silk AND NOT tie', 'any', 'b'],
  ['NOT tie OR hat red wool', 'any', 'a'],
  ['red NOT "silk tie"', 'any', 'a'],
  ['silk not tie', 'all', 'c'],
  ['tie AND', 'all', 'c'],
  ['OR', 'any', 'd'],
])('with operators, %j under match: %s finds %j', async (phrase, match, expected) => {
  expect((await found(await shop(), phrase, { ...BOOLEAN, match })).join('')).toBe(expected);
});

test.each([
  ['ABC-123', 'ABC123 bug'],
  ['25,000', '25000 km'],
  ['wi-fi', 'wifi card'],
  ['https://larch.example/x', 'www.larch.example/x'],
  ['c++', 'C++ book'],
])('as one of two forms, %j finds %j', async (form, text) => {
  const engine = await fill(await open(), { a: text, b: 'C book, 25 or 123' });
  expect(await bases(engine, `${form} OR zzzzq`, BOOLEAN)).toEqual(['a']);
});

test('two forms are one word, which has one reason and is marked', async () => {
  const { results } = await (await shop()).search('Hat OR cap', BOOLEAN);
  expect(results[0].reasons).toMatchObject([{ query: 'hat OR cap', kind: 'typed' }]);
  expect(marks(results[0])).toEqual(['hat', 'cap']);
});

test('the operators hold in an exact search too', async () => {
  const [engine, options] = [await shop(), { ...BOOLEAN, exact: true }];
  expect(await found(engine, '"red wool" OR "silk tie"', options)).toEqual(['a', 'c']);
  expect(await found(engine, 'scarf AND red OR blue NOT silk', options)).toEqual(['a']);
});

test('without the option, they are words', async () => {
  expect(await found(await shop(), 'silk NOT tie')).toEqual(['b', 'c']);
});

test('without negation, a minus is punctuation', async () => {
  const engine = await shop();
  expect(await bases(engine, 'df -h')).toEqual([]);
  expect(await bases(engine, 'df -h', { syntax: { negation: false } })).toEqual(['e', 'd']);
  const syntax = { negation: false, boolean: true };
  expect(await found(engine, '-silk NOT tie', { syntax })).toEqual(['b']);
});

test.each([
  [true, 'syntax must be an object'],
  [{ boolean: 1 }, 'syntax.boolean must be true or false'],
  [{ bool: true }, 'bool'],
])('the syntax %j is refused', async (syntax, message) => {
  await expect((await shop()).search('red', { syntax })).rejects.toThrow(message);
});
