import { expect, test } from 'vitest';
import { LANGUAGES, languageOf } from '../../src/analysis/languages/languages';
import { setWords } from '../../src/ui';
import { ENGLISH } from '../../src/ui/words/english';
import { TRANSLATIONS } from '../../src/ui/words/translations';
import { Wording } from '../../src/ui/words/wording';

const namesIn = (text) => [...new Set(JSON.stringify(text).match(/\{\w+\}/g))].sort();
const wordingFor = (lang) =>
  new Wording({ closest: () => ({ getAttribute: () => lang }), getRootNode() {} });

test('every language that is stemmed has words, with the same values in them', () => {
  const named = ['en', ...Object.keys(TRANSLATIONS)].map((code) => languageOf('code', code));
  expect(named.sort()).toEqual(LANGUAGES.filter((name) => name !== 'none').sort());
  for (const [code, words] of Object.entries(TRANSLATIONS)) {
    for (const key of Object.keys(ENGLISH))
      expect(namesIn(words[key]), `${code} ${key}`).toEqual(namesIn(ENGLISH[key]));
  }
});

test.each([
  ['ru', 21, '21 результат'],
  ['ru', 3, '3 результата'],
  ['ro', 20, '20 de rezultate'],
  ['fr_CA', 1, '1 résultat'],
  ['de', 1685, '1.685 Ergebnisse'],
  ['ja', 1, '1 result'],
  ['not a tag', 2, '2 results'],
])('in %s, %i is %j', (lang, count, text) => expect(wordingFor(lang).results(count)).toBe(text));

test('an app can add a language, and is told of a wrong key', () => {
  setWords('pl', {
    results: { one: '{count} wynik', few: '{count} wyniki', other: '{count} wyników' },
  });
  expect([2, 5].map((count) => wordingFor('pl-PL').results(count))).toEqual([
    '2 wyniki',
    '5 wyników',
  ]);
  expect(wordingFor('pl').text('next')).toBe('Next');
  expect(() => setWords('pl', { nxet: 'Dalej' })).toThrow('"nxet"');
  expect(() => setWords('pl', { results: { one: 'x' } })).toThrow('other');
});
