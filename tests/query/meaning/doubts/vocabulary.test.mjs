import { expect, test } from 'vitest';
import { vocabularyOf } from '../../../../src/query/meaning/doubts/vocabulary';

test.each([
  ['ukulele', true, 0],
  ['puppies vaccinated', true, 0],
  ['portugal camembert', true, 0],
  ['kowabi', false, 1],
  ['garcia', false, 1],
  ['anna', false, 1],
  ['cheap kowabi', false, 0.5],
  ['li kowabi', false, 1],
  ['4k television', true, 0],
  ['constructor', true, 0],
  ['собака', false, 0],
  ['tv', false, 0],
])('%s is known: %s, with an unknown share of %d', (phrase, isKnown, unknownShare) => {
  expect(vocabularyOf(phrase.split(' '), 'english')).toEqual({ isKnown, unknownShare });
});

test('the words of another language are not judged', () => {
  expect(vocabularyOf(['hund', 'kind'], 'german')).toEqual({ isKnown: false, unknownShare: 0 });
});
