import { expect, test } from 'vitest';
import { bases, fill, found, marks, open } from '../../support/engines.mjs';

const SHOP = {
  bag: 'Crocodile handbag',
  tea: 'Green tea pot',
  lamp: 'Desk lamp',
};
const shop = async () => fill(await open(), SHOP);

test.each([
  ['a swap', 'corcodile'],
  ['a swap of the first letters', 'rcocodile'],
  ['a dropped letter', 'cocodile'],
  ['a doubled letter', 'crrocodile'],
  ['a wrong letter', 'crpcodile'],
  ['a wrong first letter', 'xrocodile'],
  ['two edits', 'crpcidile'],
  ['a typo in the second word', 'crocodile hnadbag'],
])('with %s, the list has the record all the way', async (_, phrase) => {
  const engine = await shop();
  // Two letters of which the first is wrong say nothing yet.
  for (let length = phrase[0] === 'c' ? 1 : 3; length <= phrase.length; length++)
    expect(await bases(engine, phrase.slice(0, length)), phrase.slice(0, length)).toContain('bag');
});

test.each(['greenteapot', 'gerentea', 'gerenteapot', 'desklmap'])(
  'words that are typed as one, as in %j, are found all the way',
  async (phrase) => {
    const engine = await shop();
    for (let length = 1; length <= phrase.length; length++)
      expect(await bases(engine, phrase.slice(0, length)), phrase.slice(0, length)).toContain(
        phrase[0] === 'g' ? 'tea' : 'lamp',
      );
  },
);

test.each([
  ['many words', 'thegoodthebadandthehungry', 'The good, the bad and the hungry'],
  ['many words and a typo', 'howtomendaborkenchair', 'How to mend a broken chair'],
  ['a typo and a number', 'gardenpatry2', 'Garden party 2'],
  ['no apostrophe', 'abakersdozen', "A baker's dozen"],
])('a name that is typed as one word, with %s, is found', async (_, phrase, name) => {
  const engine = await fill(await open(), {
    ...SHOP,
    name,
    shuffled: name.split(' ').reverse().join(' '),
  });
  expect(await bases(engine, phrase)).toEqual(['name']);
});

test.each([
  ['switch of alerts', 'Switch off alerts', 'Switch on alerts'],
  ['switch too dark', 'Switch to dark', 'Switch from dark'],
])('in %j, a stop word may have a doubled letter more or less', async (phrase, meant, other) => {
  for (const [a, b] of [
    [meant, other],
    [other, meant],
  ]) {
    const [first] = await bases(await fill(await open(), { a, b }), phrase);
    expect({ a, b }[first]).toBe(meant);
  }
});

test('two edits may lead to a Latin letter that has no plain form', async () => {
  expect(await bases(await fill(await open(), { a: 'müəllim' }), 'muellin')).toEqual(['a']);
});

test('a typo in an unfinished word is marked and reported', async () => {
  const { results, corrections } = await (await shop()).search('Corco');
  expect(results.map(marks)).toEqual([['Crocodile']]);
  expect(corrections).toEqual([{ from: 'Corco', to: 'crocodile' }]);
});

test('a beginning that is typed right brings no guesses, and only the last word is unfinished', async () => {
  const engine = await fill(await open(), { a: 'crocodile', b: 'crockery', c: 'lamp' });
  expect(await found(engine, 'croco')).toEqual(['a']);
  expect(await found(engine, 'corco lamp')).toEqual(['c']);
});

test('a common slip beats a part of a longer word', async () => {
  const engine = await fill(await open(), { slip: 'the annual fair', part: 'a semianual fair' });
  expect(await bases(engine, 'anual')).toEqual(['slip', 'part']);
});

test("a record's misspelling leads, and the far commoner spelling follows", async () => {
  const records = { a: 'Calendar', b: 'Calendar app', c: 'Calendar of May' };
  const engine = await fill(await open(), { ...records, stray: 'My new calender of the year' });
  expect(await bases(engine, 'calender')).toEqual(['stray', 'a', 'b', 'c']);
  expect((await engine.search('calender')).corrections).toEqual([]);
  expect(await found(engine, 'calendar')).toEqual(['a', 'b', 'c']);
});

const MENU = {
  bread: 'Garlic bread with herbs',
  breed: 'Dog breed',
  press: 'Garlic press',
  name: 'Alexandra Whitfield',
  other: 'Anna Whitfield',
  alex: 'Alex Young',
};

test.each([
  ['a near spelling', 'garlic breed', 'bread'],
  ['a near spelling of the first word', 'bread dog', 'breed'],
  ['a beginning', 'alex whitfield', 'name'],
  ['an initial', 'al whitfield', 'name'],
])('words that no record has together find %s that goes with the rest', async (_, phrase, base) => {
  const engine = await fill(await open(), MENU);
  expect((await bases(engine, phrase))[0]).toBe(base);
  expect(await bases(engine, phrase, { match: 'all' })).toEqual([base]);
  expect(await bases(engine, phrase, { match: 'all', exact: true })).toEqual([]);
});

test('words that a record has together are not doubted', async () => {
  const engine = await fill(await open(), { ...MENU, both: 'This breed loves garlic' });
  expect(await bases(engine, 'garlic breed', { match: 'all' })).toEqual(['both']);
});

test('a record outside the restriction settles no doubt, and one outside the filter does', async () => {
  const shown = (text) => ({ text, attributes: { shown: true } });
  const engine = await fill(await open(), {
    bread: shown('Garlic bread'),
    breed: shown('Dog breed'),
    hidden: 'This breed loves garlic',
  });
  const all = { match: 'all' };
  expect(await bases(engine.restrict({ shown: true }), 'garlic breed', all)).toEqual(['bread']);
  expect(await bases(engine, 'garlic breed', { ...all, filter: { shown: true } })).toEqual([]);
});

test('a last word that begins another is also tried as a typo, below a field that goes on', async () => {
  const engine = await fill(await open({ weights: { title: 3 } }), {
    meant: { title: 'Heart of steel' },
    chance: { title: 'Letters', text: 'She gave her heart to Stella' },
  });
  expect(await bases(engine, 'heart of stel')).toEqual(['meant', 'chance']);
  await fill(engine, { longer: { title: 'Heart of Stella and her sisters' } });
  expect(await bases(engine, 'heart of stel')).toEqual(['longer', 'meant', 'chance']);
  expect((await engine.search('heart of stel')).corrections).toEqual([]);
});

test('a rare word is not taken for a slightly commoner one that no slip leads to', async () => {
  const engine = await fill(await open(), {
    a: 'Dining table',
    b: 'Power cable',
    c: 'Audio cable',
  });
  expect(await bases(engine, 'table')).toEqual(['a']);
});

test('a known word is reported when only its near spelling goes with the rest', async () => {
  const engine = await fill(await open(), MENU);
  const correctionsOf = async (phrase) => (await engine.search(phrase)).corrections;
  expect(await correctionsOf('garlic breed')).toEqual([{ from: 'breed', to: 'bread' }]);
  expect(await correctionsOf('alex whitfield')).toEqual([]);
});

test.each([
  ['log otu', 'out'],
  ['over teh moon', 'over'],
])('in %j, the other words speak for a swap in a short one', async (phrase, base) => {
  const records = {
    in: 'Log in',
    out: 'Log out of every device',
    moon: 'Moon',
    over: 'Over the moon',
  };
  expect((await bases(await fill(await open(), records), phrase))[0]).toBe(base);
});

test('a word of three letters may have lost one, if no record has it with the other words', async () => {
  const records = { john: 'John Baker', jon: 'Jon Smith', tom: 'Tom Baker', joan: 'Joan Smith' };
  const engine = await fill(await open(), records);
  expect((await bases(engine, 'jon baker'))[0]).toBe('john');
  expect((await engine.search('jon smith', { match: 'all' })).total).toBe(1);
});

test('a word that is typed as two is found while the second is unfinished', async () => {
  const engine = await fill(await open(), {
    brush: 'Toothbrush',
    paste: 'Tooth paste',
    air: 'Airport',
  });
  expect(await bases(engine, 'tooth bru')).toEqual(['brush', 'paste']);
  expect(await bases(engine, 'air por')).toEqual(['air']);
});

test('words that are typed as one may begin with a stop word, unless they spell a word', async () => {
  const engine = await fill(await open(), {
    band: 'The Kinks',
    film: 'The Bourne Identity',
    cafe: 'A cafe with no table',
  });
  expect(await bases(engine, 'thekinks')).toEqual(['band']);
  expect(await bases(engine, 'thekinks live')).toEqual(['band']);
  expect(await bases(engine, 'thebou')).toEqual(['film']);
  expect(await bases(engine, 'notable', { indexNames: ['fullword', 'wordgroup'] })).toEqual([]);
});

test.each([
  ['pickandmix', 'Pick and mix'],
  ['surfnturf', "Surf 'n' turf"],
  ['catchathief', 'To catch a thief'],
  ['mygirl', 'My girl'],
  ['thegarduate', 'The graduate'],
  ['iamlegend', 'I am legend'],
  ['itsmylife', "It's my life"],
])('%j finds %j', async (phrase, text) => {
  expect(await bases(await fill(await open(), { a: text, b: 'Lamp' }), phrase)).toEqual(['a']);
});

test('a word with a typo may be joined to a number, which stays as it is', async () => {
  const records = { new: 'Galaxy 24 case', old: 'Galaxy 23 case', oil: 'Oil, 25 ml' };
  const engine = await fill(await open(), records);
  expect(await bases(engine, 'gaalxy24')).toEqual(['new']);
  expect(await bases(engine, '25mg')).toEqual([]);
  await fill(engine, { a: 'Kindle 4', b: 'Kindle 5', c: 'Kindle 6' });
  expect((await bases(engine, 'kinlde5'))[0]).toBe('b');
});

test.each([
  ['more fo you', 'more', 'of'],
  ['teh who', 'who', 'the'],
  ['the woh', 'who', 'who'],
])('in %j, stop words alone speak for a swap', async (phrase, base, to) => {
  const records = { more: 'More of you', less: 'Less of the same', who: 'The Who', lamp: 'Lamp' };
  const { results, corrections } = await (await fill(await open(), records)).search(phrase);
  expect([results[0].base, corrections[0].to]).toEqual([base, to]);
});

test.each([
  ['tomas', 'To master chess'],
  ['isabel', 'This is a bell'],
  ['canada', 'Can a dad cook'],
  ['thermos', 'The most common bird'],
])('the word %j is not cut into the small words of %j', async (phrase, text) => {
  expect(await bases(await fill(await open(), { a: text }), phrase)).toEqual([]);
});

test.each([
  ['order from', ['Order form', 'Order']],
  ['cat no a roof', ['Cat on a roof', 'Cat with a roof']],
])('in %j, a stop word that no record has there may be a slip', async (phrase, texts) => {
  const engine = await fill(await open(), Object.fromEntries(texts.map((text) => [text, text])));
  expect(await bases(engine, phrase)).toEqual(texts);
});
