import { expect, test } from 'vitest';
import { readAll } from '../../../src/index/pages/missing-pages';
import { openSegment, range } from '../../support/contexts.mjs';

test('a read that decodes megabytes of a dictionary lets other tasks run', async () => {
  const words = range(30_000).map((n) => `${10_000 + n}`.repeat(20));
  const { terms, cache } = await openSegment([words.join(' ')]);
  let hasOtherRun = false;
  setImmediate(() => (hasOtherRun = true));
  const tokens = await cache.withPages(() =>
    readAll(range(terms.dictionary.size), (term) => terms.dictionary.token(term)),
  );
  expect(hasOtherRun).toBe(true);
  expect(tokens).toEqual(words);
});
