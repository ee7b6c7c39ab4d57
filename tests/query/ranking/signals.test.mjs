import { expect, test } from 'vitest';
import { bases, fill, found, marks, open } from '../../support/engines.mjs';

const PADDING = ' lorem ipsum dolor'.repeat(20);

/** Texts in the order in which they must rank for a phrase. */
const RANKINGS = [
  [
    'the field, its start, and the rest',
    'oak table',
    ['Oak table', `Oak table${PADDING}`, 'An oak table, oak table'],
  ],
  ['one word as a field, a start, and the rest', 'oak', ['Oak', `Oak${PADDING}`, 'old oak oak']],
  [
    'a number that ends a title',
    'night train 2',
    ['Night Train 2', 'Night Train 2 returns', 'Night Train 3'],
  ],
  ['an unfinished last word', 'night tr', [`Night train${PADDING}`, 'the night train']],
  ['a finished word above one that goes on', 'night train', ['Night train', 'Night trainers']],
  [
    'a title with a typo',
    'nihgt train',
    ['Night train', `Night train${PADDING}`, 'the night train'],
  ],
  ['a field that has the words joined', 'note book', ['Notebook', `my note book${PADDING}`]],
  ['a field that has one word apart', 'notebook', ['Note book', 'my note book, note book']],
  ['a field that has them joined with a small word', 'log in', ['Login', 'the log']],
  ['a field that is an acronym', 'u.s.a', ['USA', 'in USA USA']],
  ['a field in an unspaced script', '東京', ['東京', '東京の長い長い長い話', '西東京東京']],
  ['every word above a repeated one', 'blue lamp', [`lamp is blue${PADDING}`, 'lamp lamp lamp']],
  ['a small word after', 'sign out', [`How to sign out${PADDING}`, 'How to sign in']],
  ['a small word before', 'no entry', [`Sign: no entry${PADDING}`, 'Sign: entry']],
  ['a small word further off', 'let it be', ['Song: Let it be', 'Song: Let it go', 'Song: Let us']],
  ['a small word elsewhere', 'switch off', ['To switch the lamp off', 'To switch the lamp on']],
  ['a small word that may go on', 'royal the', ['Old royal theatre', 'Old royal mail']],
];

test.each(RANKINGS)('ranks %s', async (_, phrase, texts) => {
  for (const order of [texts, texts.toReversed()]) {
    const records = [...order, 'unrelated'].map((text) => [text.slice(0, 40), text]);
    const engine = await fill(await open(), Object.fromEntries(records));
    expect(await bases(engine, phrase)).toEqual(texts.map((text) => text.slice(0, 40)));
  }
});

test('a small word adds no match, and is marked beside its neighbour', async () => {
  const engine = await fill(await open(), { a: 'Take vitamin A, a day', b: 'A theatre' });
  expect((await engine.search('vitamin a')).results.map(marks)).toEqual([['vitamin', 'A']]);
  expect(await found(engine, 'vitamin the')).toEqual(['a']);
});

test('each signal is a reason, and counts for the document that earned it', async () => {
  const engine = await fill(await open(), { a: { title: 'Out of oak', body: 'oak' }, b: 'elm' });
  const [{ reasons, subDocs }] = (await engine.search('out of oak')).results;
  expect(reasons.filter(({ kind }) => kind !== 'near')).toMatchObject([
    { query: 'oak', kind: 'typed' },
    { query: 'out of oak', kind: 'whole' },
    { query: 'out of oak', kind: 'small' },
  ]);
  const whole = reasons.find(({ kind }) => kind === 'whole').score;
  expect(subDocs['title-1'].score).toBeGreaterThan(whole);
  expect(subDocs['body-1'].score).toBeLessThan(whole);
});

test('a light field that begins with the phrase does not beat a heavy one that has it', async () => {
  const engine = await fill(await open({ weights: { title: 5 } }), {
    title: { title: 'Meyer lemon', body: 'A sweet kind of fruit' },
    body: { title: 'Tart', body: 'Lemon is all it takes' },
  });
  expect(await bases(engine, 'lemon')).toEqual(['title', 'body']);
});

test('a light field that is the phrase, or repeats it, does not beat a heavy one that has it', async () => {
  const engine = await fill(await open({ weights: { title: 6, tag: 2 } }), {
    title: { title: 'On wind farms', tag: 'energy', body: 'A short page' },
    tag: { title: 'A walk', tag: 'wind farms' },
    body: { title: 'Weather', body: 'Some wind blows. '.repeat(50) },
  });
  expect((await bases(engine, 'wind farms'))[0]).toBe('title');
  expect(await bases(engine, 'wind', { paths: ['title', 'body'] })).toEqual(['title', 'body']);
});

test('a field that is the phrase but for its first or last word leads, if no record has them all', async () => {
  const records = { name: 'Iron gate', more: 'A gate, an iron gate, iron', rare: 'Photos' };
  const engine = await fill(await open(), records);
  for (const phrase of ['iron gate photos', 'photos iron gate'])
    expect((await bases(engine, phrase))[0]).toBe('name');
});

test("a field's prominence is judged among the searched fields of its own type", async () => {
  const engine = await open({ weights: { title: 10 } });
  await engine.add({ type: 'post', base: 'post', path: 'title', text: 'Hello' });
  await engine.add({ type: 'user', base: 'starts', path: 'name', text: `Ada${PADDING}` });
  await engine.add({ type: 'user', base: 'has', path: 'name', text: 'Lady Ada Ada' });
  expect(await bases(engine, 'ada')).toEqual(['starts', 'has']);
});

test('an exact search has no signals', async () => {
  const engine = await fill(await open(), { a: 'Oak table' });
  const [{ reasons }] = (await engine.search('oak table', { exact: true })).results;
  expect(reasons.map(({ kind }) => kind)).toEqual(['typed', 'typed', 'near']);
});

test('among very many records, a small word still counts at the start of a field', async () => {
  const engine = await open();
  const texts = ['the rye', 'rye, the loaf', ...Array(10_000).fill('some rye')];
  await engine.addMany(texts.map((text, base) => ({ base, text })));
  const kinds = async () =>
    (await engine.search('the rye', { limit: 1 })).results.flatMap(({ base, reasons }) => [
      base,
      ...reasons.map(({ kind }) => kind),
    ]);
  expect(await kinds()).toEqual([0, 'typed', 'whole']);
  await Promise.all([2, 3].map((base) => engine.remove({ base })));
  expect(await kinds()).toEqual([0, 'typed', 'near', 'whole', 'small']);
});

test('a record has all the words no less for an inflection, but less for a completion', async () => {
  const records = {
    typed: 'oven and loaf',
    inflected: 'ovens and loaf',
    longer: 'ovenware and loaf',
  };
  const { results } = await (await fill(await open(), records)).search('loaf oven');
  const [typed, inflected, longer] = results.map(
    ({ reasons }) => reasons.find(({ kind }) => kind === 'all').score,
  );
  expect(inflected).toBe(typed);
  expect(longer).toBeLessThan(typed);
});

test('a field that begins with the word comes before one that only shares its stem', async () => {
  const records = {
    stem: 'Universe',
    start: 'University of the north',
    inside: 'A small university',
  };
  const engine = await fill(await open(), records);
  expect(await bases(engine, 'university')).toEqual(['start', 'stem', 'inside']);
});

test('a field may have an ampersand for "and"', async () => {
  const records = {
    sign: 'Salt & vinegar',
    word: 'Salt and vinegar',
    longer: 'Salt and vinegar crisps',
  };
  const engine = await fill(await open(), records);
  expect(await bases(engine, 'salt and vinegar')).toEqual(['word', 'sign', 'longer']);
});
