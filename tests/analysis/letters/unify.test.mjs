import { expect, test } from 'vitest';
import { unify } from '../../../src/analysis/letters/unify';
import { bases, fill, marks, open } from '../../support/engines.mjs';

test.each([
  ['hiragana and katakana', 'らーめん', 'ラーメン'],
  ['hiragana and half-width katakana', 'がいど', 'ｶﾞｲﾄﾞ'],
  ['simplified and traditional Chinese', '电脑', '電腦'],
  ['simplified Chinese and a form of Taiwan', '着', '著'],
  ['Arabic and Persian kaf and yeh', 'كيك', 'کیک'],
  ['teh marbuta and heh', 'مدرسه', 'مدرسة'],
  ['Persian digits', '407', '۴۰۷'],
  ['Arabic and Devanagari digits', '٤٠٧', '४०७'],
])('%s find each other, but not in an exact search', async (_, one, other) => {
  for (const [text, phrase] of [
    [one, other],
    [other, one],
  ]) {
    const engine = await fill(await open(), { a: `(old) ${text}, new`, b: 'other' });
    const { results, corrections } = await engine.search(phrase);
    expect([results.map(marks), corrections]).toEqual([[[text]], []]);
    expect(await bases(engine, phrase, { exact: true })).toEqual([]);
    expect(await bases(engine, `old -${phrase}`, { exact: true })).toEqual(['a']);
    expect(await bases(engine, text, { exact: true })).toEqual(['a']);
  }
});

test("hits and an app's probes have the letters of the text", async () => {
  const expand = () => [{ kind: 'token', probe: { word: '東' } }];
  const indexers = [{ name: 'east', tokenize: () => [], expand }];
  const engine = await fill(await open({ indexers }), { a: '東京タワー' });
  const [{ subDocs }] = (await engine.search('东京たわー', { indexNames: ['fullword'] })).results;
  expect(subDocs['text-1'].hits.map(({ token }) => token)).toEqual(['東京タワー']);
  expect(await bases(engine, 'anything', { indexNames: ['east'] })).toEqual(['a']);
});

test('the digits of every script keep their values', () => {
  for (const numberingSystem of Intl.supportedValuesOf('numberingSystem')) {
    const digits = (1234567890).toLocaleString('en', { numberingSystem, useGrouping: false });
    if (/^\p{Nd}+$/u.test(digits)) expect(unify(digits), numberingSystem).toBe('1234567890');
  }
});

test("an app's indexer that cuts texts itself is asked for the letters as they were typed", async () => {
  const indexer = {
    name: 'spaces',
    tokenize: (text) => text.split(' ').map((token) => ({ token, pos: text.indexOf(token) })),
    expand: ({ token }) => [token],
  };
  const engine = await fill(await open({ indexers: [indexer] }), { a: 'トマト ۲۵۰' });
  for (const phrase of ['トマト', '۲۵۰'])
    expect(await bases(engine, phrase, { indexNames: ['spaces'] }), phrase).toEqual(['a']);
});
