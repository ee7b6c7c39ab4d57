import { expect, test } from 'vitest';
import { fill, found, marks, open } from '../../support/engines.mjs';

const CHAT = {
  a: 'the port is open',
  b: 'two ports, on the portal',
  c: 'see the portal and the report',
  d: 'a harbour with a note book',
  e: 'my notebook of 2029-03-08',
  f: 'moved to 2029-08-03 by ann@larch.example',
  g: 'bob@larch.example wrote from 10.0.0.15',
  h: 'ann@birch.example is at 10.0.0.1, or 030 4711 0815',
  i: 'call 030 4711 0999 about https://www.birch.example/docs/setup in C++',
  j: 'birch.example/docs/intro is in C, stone baked',
};
const chat = async () => fill(await open({ synonyms: [['port', 'harbour']] }), CHAT);
const FALLBACK = { loose: 'fallback' };

test.each([
  ['a word finds its inflections and synonyms, and no longer words', 'port', 'abd'],
  ['a word finds no pair', 'notebook', 'e'],
  ['two words find no joined one', 'note book', 'd'],
  ['a beginning that is no word is completed', 'porta', 'bc'],
  ['a misspelling is corrected', 'reprot', 'c'],
  ['a word that is lacking may be joined to one that is there', 'port al', 'abcd'],
  ['a date finds itself', '2029-03-08', 'e'],
  ['a date may be written otherwise', '2029/3/8', 'e'],
  ['an address finds itself', 'ann@larch.example', 'f'],
  ['a domain finds its addresses', '@larch.example', 'fg'],
  ['a number finds no longer one', '10.0.0.1', 'h'],
  ['a phone number finds itself', '030 4711 0815', 'h'],
  ['a link finds itself, whatever its scheme', 'http://birch.example/docs/setup', 'i'],
  ['a word with signs finds itself', 'c++', 'i'],
  ['hyphenated words are words', 'stone-baking', 'j'],
  ['an address that is lacking finds its pieces', 'cyd@larch.test', 'fg'],
])('%s', async (_, phrase, expected) => {
  expect((await found(await chat(), phrase, FALLBACK)).join('')).toBe(expected);
});

test('it is counted the same under any sort and filter, and hidden records have no say', async () => {
  const engine = await fill(await open(), {
    word: { text: 'port', attributes: { room: 1 } },
    longer: { text: 'portal', attributes: { room: 2 } },
  });
  expect(await found(engine, 'port', { ...FALLBACK, sort: { room: -1 } })).toEqual(['word']);
  expect(await found(engine, 'port', { ...FALLBACK, filter: { room: 2 } })).toEqual([]);
  expect(await found(engine.restrict({ room: 2 }), 'port', FALLBACK)).toEqual(['longer']);
  expect(await found(engine, 'port', { loose: 'always' })).toEqual(['longer', 'word']);
});

test('a whole has all its words for match: all, and is marked', async () => {
  const options = { ...FALLBACK, match: 'all' };
  const { results } = await (await chat()).search('moved 2029-08-03', options);
  expect(results.map((result) => marks(result).join(' '))).toEqual(['moved 2029-08-03']);
});

test('another value is refused', async () => {
  await expect((await chat()).search('port', { loose: false })).rejects.toThrow(
    'loose must be "always" or "fallback"',
  );
});
