import { expect, test } from 'vitest';
import { bases, fill, open } from '../../support/engines.mjs';

test.each([
  ['de', 'Armbanduhr', 'uhren'],
  ['de', 'Sonnenhüte', 'hut'],
  ['de', 'Krankenhaus', 'häuser'],
  ['de', 'Rapsöl', 'öl'],
  ['nl', 'fietspaden', 'pad'],
  ['sv', 'sommarstuga', 'stugor'],
  ['da', 'lastbiler', 'bil'],
  ['no', 'fiskebåt', 'båter'],
])('in %s, %j is found by its last part %j', async (language, text, phrase) => {
  const engine = await fill(await open(), { a: { text, language }, b: { text: 'xyz', language } });
  for (const options of [{}, { language }]) {
    const { results, corrections } = await engine.search(phrase, options);
    expect([results.map(({ base }) => base), corrections]).toEqual([['a'], []]);
    expect(results[0].reasons[0].kind).toBe('part');
  }
  expect(await bases(engine, phrase, { language, exact: true })).toEqual([]);
});

test('the word itself comes first, and neither other languages nor short words are cut', async () => {
  const german = (text) => ({ text, language: 'de' });
  const engine = await fill(await open(), {
    word: german('Eine seltene Art'),
    compound: german('Tierart'),
    short: german('Bart'),
    english: 'restart',
  });
  expect(await bases(engine, 'art')).toEqual(['word', 'compound']);
});
