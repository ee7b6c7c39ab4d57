import fc from 'fast-check';
import { expect, test } from 'vitest';
import { passagesOf } from '../../src/analysis/passages';

const cut = (paths) => [
  ...passagesOf(Object.entries(paths).map(([path, text]) => ({ path, text }))),
];
const sentences = (count, word) =>
  Array.from({ length: count }, (_, i) => `This is sentence ${i} about the ${word}.`).join(' ');

test('a short record is one passage, with its title first and the range of its longest text', () => {
  expect(cut({ body: ' Knitted from wool. ', title: 'Scarf' })).toEqual([
    { text: 'Scarf\nKnitted from wool.', place: 0, start: 1, end: 19, places: [1, 0] },
  ]);
});

test('a long text is cut after a sentence, or after a paragraph if one is near', () => {
  for (const { text } of cut({ body: sentences(60, 'sea') })) expect(text).toMatch(/^This.*\.$/);
  const first = sentences(9, 'sea');
  expect(cut({ body: `${first}\n\n${sentences(30, 'sky')}` })[0].text).toBe(first);
});

test('a new title changes only the first passage', () => {
  const body = sentences(60, 'sea');
  const [before, after] = ['Sea', 'All about the deep blue sea'].map((title) =>
    cut({ body, title }).map(({ text }) => text),
  );
  expect(after[0]).not.toBe(before[0]);
  expect(after.slice(1)).toEqual(before.slice(1));
});

test('a record with only white space has no passage', () => {
  expect(cut({ title: '', body: ' \n '.repeat(500) })).toEqual([]);
});

test('every character is in one passage, none is cut in two, and no passage is over 700', () => {
  const piece = fc.constantFrom('word ', '. ', '\n\n', '😀', '漢', '。', 'x'.repeat(333));
  const text = fc.array(piece, { maxLength: 400, size: 'max' }).map((all) => all.join(''));
  const letters = (texts) => [...texts.join('').replace(/\s/g, '')].sort().join('');
  fc.assert(
    fc.property(fc.array(text, { maxLength: 3 }), (texts) => {
      const passages = cut({ ...texts });
      expect(letters(passages.map(({ text }) => text))).toBe(letters(texts));
      for (const { text, place, start, end } of passages) {
        expect(text.length <= 700 && text.isWellFormed()).toBe(true);
        expect(text).toContain(texts[place].slice(start, end));
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});
