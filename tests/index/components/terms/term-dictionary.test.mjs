import { expect, test } from 'vitest';
import {
  rangeOfPrefix,
  TERMS_PER_BLOCK,
} from '../../../../src/index/components/terms/term-dictionary';
import { openSegment, range } from '../../../support/contexts.mjs';

/** Distinct words of letters only, many of which begin another. */
const wordOf = (n) => `q${n.toString(5).replace(/\d/g, (digit) => 'bcdfg'[digit])}`;

test.each([1, TERMS_PER_BLOCK, TERMS_PER_BLOCK + 1, TERMS_PER_BLOCK * 4 + 7])(
  '%i words are found by token and by prefix',
  async (count) => {
    const words = range(count).map(wordOf);
    // Three terms for each token put some tokens astride two blocks.
    for (const languages of [['none'], ['none', 'english', 'german']]) {
      const { dictionary } = (
        await openSegment(languages.map((language) => ({ text: words.join(' '), language })))
      ).terms;
      const tokens = words.flatMap((word) => languages.map(() => word)).sort();
      const termsWhere = (holds) => range(tokens.length).filter((term) => holds(tokens[term]));
      expect(range(dictionary.size).map((term) => dictionary.token(term))).toEqual(tokens);
      for (const word of [...words, '', 'a', 'q', 'qce', 'z']) {
        expect(dictionary.withToken(word)).toEqual(termsWhere((token) => token === word));
        expect(dictionary.inRange(rangeOfPrefix(word))).toEqual(
          termsWhere((token) => token.startsWith(word)),
        );
      }
    }
  },
);

test('each spelling of a token is a term, with its own count of documents', async () => {
  const { dictionary } = (await openSegment(['Café café', 'café cafe', 'breads'])).terms;
  const spellings = dictionary
    .withToken('cafe')
    .map((term) => [dictionary.spelling(term), dictionary.postingCount(term)]);
  expect(new Map(spellings)).toEqual(
    new Map([
      [undefined, 1],
      ['café', 2],
    ]),
  );
  expect(dictionary.word(0)).toMatchObject({ token: 'breads', spelling: 'breads', stem: 'bread' });
});

test('a segment without words has an empty dictionary', async () => {
  const { dictionary } = (await openSegment(['', '...'])).terms;
  expect([
    dictionary.size,
    dictionary.withToken('rye'),
    dictionary.inRange(rangeOfPrefix('')),
  ]).toEqual([0, [], []]);
});
