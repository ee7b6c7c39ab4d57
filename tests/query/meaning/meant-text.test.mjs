import { expect, test } from 'vitest';
import { meantText } from '../../../src/query/meaning/meant-text';

test.each([
  ['warm neck', 'warm neck'],
  ['dog shots -rabies -"hot dog"', 'dog shots'],
  ['"kennel cough" remedy', 'kennel cough remedy'],
  ['manual for QX-8', 'manual for QX-8'],
  ['Warm neck', 'Warm neck'],
  ['DOG SHOTS', 'DOG SHOTS'],
  ['e-mail', 'e-mail'],
  ['犬', '犬'],
  ['2024年の予算', '2024年の予算'],
])('%s means "%s"', (phrase, text) => {
  expect(meantText({ phrase, exact: false })).toBe(text);
});

test.each(['', 'do', 'QX-8', 'abc123', 'ada@example.org', 'getUserName', 'c++', '"dog"', '-dog'])(
  '"%s" is searched by words alone',
  (phrase) => {
    expect(meantText({ phrase, exact: false })).toBeUndefined();
  },
);

test('a letter or two are searched by meaning only if the request asks for that', () => {
  expect(meantText({ phrase: 'tv', exact: false })).toBeUndefined();
  expect(meantText({ phrase: 'tv', exact: false, semantic: true })).toBe('tv');
});
