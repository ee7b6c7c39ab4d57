import { expect, test } from 'vitest';
import { parsePhrase } from '../../../src/query/phrase/syntax';
import { random, seeds } from '../../support/random.mjs';

const shown = (phrase, exact) =>
  parsePhrase(phrase, exact).map(
    ({ text, quoted, negated }) => `${negated ? 'not ' : ''}${quoted ? `<${text}>` : text}`,
  );

test.each([
  ['white space alone has no parts', ' \t\n', []],
  ['plain words share one part', ' rye  bread ', ['rye  bread']],
  [
    'a quotation parts the words around it',
    'fresh "rye bread" today',
    ['fresh', '<rye bread>', 'today'],
  ],
  ['a minus negates up to the next space', 'rye -wheat bread', ['rye', 'not wheat', 'bread']],
  ['each negation is a part of its own', '-oat -wheat', ['not oat', 'not wheat']],
  [
    'a minus inside a word is a hyphen',
    'whole-wheat -half-baked',
    ['whole-wheat', 'not half-baked'],
  ],
  ['a lone minus negates nothing', 'rye - bread', ['rye - bread']],
  ['a quotation can be negated', '-"white bread" rye', ['not <white bread>', 'rye']],
  ['a minus inside a quotation is text', '"rye -oat"', ['<rye -oat>']],
  [
    'typographic quotes and minuses count',
    '„rye“ «oat» 「米」 −wheat',
    ['<rye>', '<oat>', '<米>', 'not wheat'],
  ],
  ['an invisible character does not hide a minus', 'rye \u00ad-oat', ['rye', 'not oat']],
  ['a quote after a digit means inches', '5" nail 6" screw', ['5" nail 6" screw']],
  ['an unclosed quote is ignored', '"rye -oat', ['"rye', 'not oat']],
])('%s', (_, phrase, parts) => {
  expect(shown(phrase, false)).toEqual(parts);
});

test('with exact, any quote opens, and nothing after an unclosed one is a negation', () => {
  expect(shown('5" nail 6" screw', true)).toEqual(['5', '< nail 6>', 'screw']);
  expect(shown('"rye -oat', true)).toEqual(['rye -oat']);
});

test.each(seeds(2))('the parts of any string lie in it, in order and apart (seed %i)', (seed) => {
  const { some, pick } = random(seed);
  for (let i = 0; i < 1000; i++) {
    const phrase = some(0, 12, () => pick([...'ab5  --""«\u00ad米😀'])).join('');
    let end = 0;
    for (const { text, start } of parsePhrase(phrase, i % 2 === 0)) {
      expect(start, phrase).toBeGreaterThanOrEqual(end);
      end = start + text.length;
      expect(phrase.slice(start, end), phrase).toBe(text);
    }
  }
});
