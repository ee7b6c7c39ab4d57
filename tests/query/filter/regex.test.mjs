import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/model/limits';
import { compileRegex } from '../../../src/query/filter/regex';
import { random, seeds } from '../../support/random.mjs';

const TEXTS = [
  '',
  'a',
  'b',
  'ab',
  'AB',
  'ac',
  'abb',
  'abc',
  'cb',
  'a.b',
  'a/b',
  'a-b',
  'a b',
  'a1',
  'ad',
  'a\nb',
  'c\nab',
];

function expectToAgree(regex, texts) {
  const matches = compileRegex(regex, undefined, DEFAULT_LIMITS);
  expect(texts.filter(matches), `${regex}`).toEqual(texts.filter((text) => regex.test(text)));
}

test.each([
  /^ab/,
  /^ab?/,
  /^ab*c/,
  /^ab+/,
  /^ab??c/,
  /^a{0}/,
  /^a{0}b/,
  /^ab{0,1}c/,
  /^a|b/,
  /^a(b|c)/,
  /^(?:ab)?c/,
  /^a(b)?/,
  /^a.b/,
  /^a\.b/,
  /^a\.?b/,
  /^a\/*b/,
  /^a-b/,
  /^a ?b/,
  /^a\d/,
  /^a\b/,
  /^\x61b/,
  /^\u0061b/,
  /^a[b]?/,
  /^ab/i,
  /^ab/m,
  /^a.b/s,
  /^ab/u,
  /ab/,
  /^$/,
])('%s matches what it does in JavaScript', (regex) => {
  expectToAgree(regex, TEXTS);
});

test('white space that the x flag ignores is no part of the prefix', () => {
  expect(TEXTS.filter(compileRegex('^a b ? c # comment', 'x', DEFAULT_LIMITS))).toEqual([
    'ac',
    'abc',
  ]);
});

test('an inline flag is heeded', () => {
  expect(TEXTS.filter(compileRegex('^A(?i)b', '', DEFAULT_LIMITS))).toEqual(['AB']);
});

test.each(seeds(2))(
  'random anchored patterns match what they do in JavaScript (seed %i)',
  (seed) => {
    const { some, pick } = random(seed);
    const atom = () =>
      pick(['a', 'a', 'b', '-', ' ', '\\.', '\\/', '\\-', '.', '\\w', '[ab]', '(ab)']);
    const piece = () =>
      atom() + pick(['', '', '', '', '?', '*', '+', '{0}', '{0,2}', '{2}', '*?', '|']);
    const texts = some(200, 200, () => some(0, 4, () => pick([...'aaabbA-./ \n'])).join(''));
    for (let i = 0; i < 300; i++)
      expectToAgree(
        new RegExp(`^${some(1, 4, piece).join('')}`, pick(['', '', 'i', 'm', 's'])),
        texts,
      );
  },
);
