import { expect, test } from 'vitest';
import { bases, fill, found, steady } from '../../../support/engines.mjs';
import { openSemantic } from '../../../support/meaning.mjs';

const RECORDS = {
  prose: 'Ada Thornbury joined last year.',
  apart: { first: 'Maria', last: 'Gonzalez', login: 'gonzalez', link: '/people/maria-gonzalez' },
  irish: "Poppy O'Brien",
  particles: 'Jose de la Cruz',
  capitals: 'YUKI TANAKA',
  paris: 'She left Paris for a parish.',
  baker: 'Tom Baker is no baker.',
  german: { text: 'Ein Garten von Uwe Lenz', language: 'german' },
  dogs: 'Canine vaccination schedule',
  sofa: 'Leather Sofa',
  couch: 'Velvet Couch',
};

/** Like a real model, this one finds all names somewhat alike, and synonyms far more so. */
function vectorOf(text) {
  const things = [
    /ada|thorn/,
    /maria|gonz/,
    /brien/,
    /cruz/,
    /tanaka/,
    /paris/,
    /baker/,
    /garten|lenz/,
    /canine|puppy/,
    /sofa|couch/,
  ];
  return [0.8, ...things.map((pattern) => Number(pattern.test(text.toLowerCase())))];
}

async function people() {
  const { engine } = await openSemantic({ semantic: { embed: (texts) => texts.map(vectorOf) } });
  await fill(engine, RECORDS);
  await engine.embedded();
  return engine;
}

test.each([
  ['Thornbury', {}, 'skipped'],
  ['ada thornbury', {}, 'skipped'],
  ['paris', {}, 'skipped'],
  ['Gonzalez', {}, 'skipped'],
  ['Robert Miller', {}, 'skipped'],
  ["J. O'Neill", {}, 'skipped'],
  ['Müller, Anne-Marie', {}, 'skipped'],
  ['Jose de la Cruz', {}, 'skipped'],
  ['thornbury -ada', {}, 'skipped'],
  ['thornbury', { excludes: ['prose'] }, 'skipped'],
  ['gonzalez', {}, 'used'],
  ['gonzalez maria', {}, 'used'],
  ['maria g', {}, 'used'],
  ['gonz', {}, 'used'],
  ['thornbruy', {}, 'used'],
  ["o'brien", {}, 'used'],
  ['tanaka', {}, 'used'],
  ['lenz', {}, 'used'],
])('%s with %j is answered as by words alone', async (phrase, options, outcome) => {
  const engine = await people();
  const answer = await engine.search(phrase, options);
  expect(steady(answer)).toEqual(
    steady(await engine.search(phrase, { ...options, semantic: false })),
  );
  expect(answer.stats.semantic).toBe(outcome);
});

test.each([
  ['baker', {}],
  ['canine', {}],
  ['garten', {}],
  ['thornbury', { semantic: true }],
  ['Ada Thornbury', { semantic: true }],
])('%s with %j is not taken for a name', async (phrase, options) => {
  const { results } = await (await people()).search(phrase, options);
  expect(results[0].reasons.at(-1).kind).toBe('meaning');
});

test('a word of a title, or one that is near to a name in spelling, still finds its synonyms', async () => {
  const engine = await people();
  expect(await found(engine, 'sofa')).toEqual(['couch', 'sofa']);
  expect(await found(engine, 'puppy')).toEqual(['dogs', 'irish']);
});

test('a real word finds its synonym before its near spelling', async () => {
  const engine = await people();
  expect(await bases(engine, 'puppy')).toEqual(['dogs', 'irish']);
});

test('without a clear synonym, a near spelling stays first', async () => {
  const vectors = { shopping: [1, 0, 0], 'Shipping times': [0.1, 1, 0], Vouchers: [0.4, 0, 1] };
  const embed = (texts) => texts.map((text) => vectors[text]);
  const { engine } = await openSemantic({ semantic: { embed } });
  await fill(engine, { shipping: 'Shipping times', vouchers: 'Vouchers' });
  await engine.embedded();
  expect(await bases(engine, 'shopping')).toEqual(['shipping', 'vouchers']);
});
