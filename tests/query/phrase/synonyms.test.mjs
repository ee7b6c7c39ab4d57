import { expect, test } from 'vitest';
import { bases, fill, found, marks, open } from '../../support/engines.mjs';

const RECORDS = { apple: 'Red apples', pear: 'Ripe pear', fruit: 'Fruit bowl', city: 'NYC map' };
const synonyms = [{ from: 'fruit', to: ['apple', 'pear'] }, ['nyc', 'new york'], ['bowl', 'basin']];
const shop = async () => fill(await open({ synonyms }), RECORDS);

test('a one-way synonym finds the narrower words, and they do not find it or each other', async () => {
  const engine = await shop();
  expect((await bases(engine, 'fruit'))[0]).toBe('fruit');
  expect(await found(engine, 'fruits')).toEqual(['apple', 'fruit', 'pear']);
  expect(await found(engine, 'apple')).toEqual(['apple']);
});

test.each([
  [{ from: 'fruit' }, 'synonyms[0].to must be an array'],
  [{ from: ['fruit'], to: ['pear'] }, 'synonyms[0].from must be a string'],
  [{ from: 'fruit', to: ['?'] }, 'synonyms[0].to[0] must be a word or a phrase'],
  [{ from: 'fruit', to: [], both: true }, 'both'],
  ['fruit', 'synonyms[0] must be an array or { from, to }'],
])('the synonym %j is refused', async (synonym, message) => {
  await expect(open({ synonyms: [synonym] })).rejects.toThrow(message);
});

test.each([
  ['basin', 'fruit'],
  ['bsain', 'fruit'],
  ['new york', 'city'],
  ['new yrok', 'city'],
])('%j finds its synonym all the way', async (phrase, base) => {
  const engine = await shop();
  for (let length = phrase === 'bsain' ? 3 : 1; length <= phrase.length; length++)
    expect(await bases(engine, phrase.slice(0, length)), phrase.slice(0, length)).toContain(base);
});

test('a misspelt synonym is reported, and needs the indexer of typos', async () => {
  const engine = await shop();
  expect((await engine.search('bsain')).corrections).toEqual([{ from: 'bsain', to: 'basin' }]);
  expect((await engine.search('bas')).corrections).toEqual([]);
  expect(await found(engine, 'friut')).toEqual(['apple', 'fruit', 'pear']);
  expect(await found(engine, 'bsain', { indexNames: ['fullword', 'custom'] })).toEqual([]);
});

test('a synonym of several words is found while its next word is still a stop word', async () => {
  const engine = await fill(await open({ synonyms: [['hob', 'gas oven top']] }), {
    a: 'Steel hob',
  });
  for (const phrase of ['gas o', 'gas oven t', 'gas oven to'])
    expect(await bases(engine, phrase), phrase).toEqual(['a']);
  expect(await bases(engine, 'gas in')).toEqual([]);
});

test.each(['newyork', 'newyo', 'newyrok', 'hand bag', 'hand-bags'])(
  'a synonym may be typed joined or apart, as in %j',
  async (phrase) => {
    const engine = await open({
      synonyms: [
        ['nyc', 'new york'],
        ['handbag', 'purse'],
      ],
    });
    await fill(engine, { a: 'NYC purse', b: 'Lamp' });
    expect(await bases(engine, phrase, { match: 'all' })).toEqual(['a']);
  },
);

test.each([
  [['wlan', 'wifi'], 'Wi-Fi router'],
  [['mobile', 'cellphone'], 'Cell phone deals'],
  [['laptop', 'note book'], 'Notebook sleeve'],
  [['america', 'usa'], 'U.S.A. tour'],
])('with the synonyms %j, the first finds and marks %j', async (group, text) => {
  const engine = await fill(await open({ synonyms: [group] }), { a: text, b: 'Lamp' });
  const { results } = await engine.search(group[0]);
  expect(results.map(({ base }) => base)).toEqual(['a']);
  expect(text.startsWith(marks(results[0])[0])).toBe(true);
});

test('a narrower word that no record has is not taken for a typo of the wider one', async () => {
  const engine = await open({ synonyms: [{ from: 'footwear', to: ['boot', 'sandal'] }] });
  await fill(engine, { a: 'Beach sandals' });
  expect(await bases(engine, 'boot')).toEqual([]);
  expect(await bases(engine, 'fotowear')).toEqual(['a']);
});

test('a synonym may be a stop word, which then finds records and is still not needed', async () => {
  const engine = await open({ synonyms: [['IT', 'information technology']] });
  await fill(engine, { a: 'Information technology jobs', b: 'Farm jobs', c: 'It rains' });
  expect(await bases(engine, 'IT jobs', { match: 'all' })).toEqual(['a', 'b']);
  expect(await bases(engine, 'IT careers or jobs')).toEqual(['a', 'b']);
});
