import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readNumber, writeNumber } from '../../src/ui/words/numbers';
import { TRANSLATIONS } from '../../src/ui/words/translations';

const LOCALES = [
  ...Object.keys(TRANSLATIONS),
  'en',
  'en-IN',
  'de-CH',
  'pt-PT',
  'ar-EG',
  'fa',
  'he',
  'ja',
  'ko',
  'pl',
];

test.each([
  ['de', '1.000.000', 1e6],
  ['de', '500.000', 5e5],
  ['de', '-12,5', -12.5],
  ['de', '1,4 Mrd.', 1.4e9],
  ['de', '2 Millionen', 2e6],
  ['de', '10M', 1e7],
  ['en', '1.4B', 1.4e9],
  ['en', ' 10m ', 1e7],
  ['en', '.5', 0.5],
  ['en', '1 000', 1000],
  ['tr', '2 B', 2000],
  ['fr', '1.5', 1.5],
  ['ja', '１２万', 120_000],
])('in %s, %j is %d', (locale, text, number) => expect(readNumber(text, locale)).toBe(number));

test.each([
  ['de', '1.5'],
  ['de', '0.500'],
  ['de', '1,000,000'],
  ['de', '1B'],
  ['en', '1,5'],
  ['en', '1.000.000'],
  ['en', '10 20'],
  ['en', '10-20'],
  ['en', '12 apples'],
  ['en', '-'],
  ['fr', '1.000'],
])('in %s, %j is not read', (locale, text) => expect(readNumber(text, locale)).toBeNaN());

test('a number is read as it is written, in full and in short', () => {
  const property = fc.property(
    fc.constantFrom(...LOCALES),
    fc.integer({ min: -99, max: 99 }),
    fc.integer({ min: -3, max: 12 }),
    (locale, digits, power) => {
      const number = Number(`${digits}e${power}`);
      const short = number.toLocaleString(locale, { notation: 'compact' });
      for (const text of [writeNumber(number, locale), ...(power < 0 ? [] : [short])])
        expect(readNumber(text, locale), `${locale} ${text}`).toBe(number);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 600 });
});
