import { expect, test } from 'vitest';
import { openSearch } from '../../support/contexts.mjs';

test('a word stands where it was typed, inflected, completed or corrected, and not where it is a part', async () => {
  const { clause, bases } = await openSearch([
    'rye bread',
    'breads rye',
    'rye breadth',
    'broad',
    'rye shortbread',
    'rye loaf',
  ]);
  const found = clause(
    'bread',
    [{ word: 'shortbread' }, 0.15, 'part'],
    [{ word: 'bread' }],
    [{ word: 'loaf' }, 0.5, 'synonym'],
    [{ stem: 'bread' }, 0.6, 'inflection'],
    [{ prefix: 'bread' }, 0.35, 'completion'],
    [{ word: 'broad' }, 0.1, 'typo'],
  );
  expect(await bases({ found })).toEqual([0, 1, 2, 3]);
  expect(await bases({ sequence: [[{ word: 'rye' }], [{ found }]] })).toEqual([0, 2]);
});
