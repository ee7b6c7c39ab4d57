import { expect, test } from 'vitest';
import { bases, fill, marks, open } from '../support/engines.mjs';
import { random } from '../support/random.mjs';

const withText = async (text) =>
  fill(await open(), { a: `Old: ${text}; new`, b: 'Room 4, shelf 7', c: 'other' });

test.each([
  ['a phone number', '030-4711-0815', '03047110815'],
  ['a phone number with spaces', '(030) 4711 0815', '03047110815'],
  ['a phone number with other signs', '030.4711.0815', '030 4711 0815'],
  ['an ISBN', '978-3-16-148410-0', '9783161484100'],
  ['thousands', '1,250,000', '1250000'],
  ['thousands with other separators', '36.000', '36,000'],
  ['a product code', 'KD-55-X80', 'kd55x80'],
  ['a product code with other joints', 'KD-55X80', 'kd55-x80'],
  ['a code with a space after its letters and digits', 'XPS13 9310', 'xps139310'],
  ['a bank account', 'DE89 3704 0044 0532 0130 00', 'de89370400440532013000'],
  ['a contraction that is a stop word', "that's", 'thats'],
  ['a measure', '330ml', '330 ml'],
  ['a measure with thousands', '12,500kWh', '12500kwh'],
  ['a measure with thousands, and its unit apart', '12,500kWh', '12500 kwh'],
  ['a version', 'v3.11.2', '3.11.2'],
  ['a number with leading zeros', '000731', '731'],
  ['a code with leading zeros', 'INV0042', 'inv42'],
  ['a date with leading zeros', '03.08.2029', '3.8.2029'],
  ['a Roman numeral', 'XIV', '14'],
  ['a percent-encoded word', 'K%C3%A4se', 'käse'],
  ['percent-encoded spaces', 'annual%20sales%20plan', 'annual sales plan'],
  ['a percent-encoded script', '%E6%9D%B1%E4%BA%AC', '東京'],
  ['an address', 'https://www.larch.example/seeds', 'larch.example/seeds'],
  ['an acronym', 'N.A.S.A.', 'nasa'],
  ['initials', 'J. R. R.', 'jrr'],
  ['a contraction', "we've", 'weve'],
  ['an umlaut', 'Köln', 'koeln'],
  ['a Danish letter', 'Århus', 'aarhus'],
  ['the Arabic article', 'الكتاب', 'كتاب'],
  ['the Arabic article after a preposition', 'بالقلم', 'قلم'],
  ['a Hebrew prefix', 'והספר', 'ספר'],
  ['a short Hebrew word', 'הגן', 'גן'],
  ['a short Hebrew word after "and"', 'והעץ', 'עץ'],
])('%s is found in either form, and needs no correction', async (_, one, other) => {
  for (const [text, phrase] of [
    [one, other],
    [other, one],
  ]) {
    const { results, corrections } = await (await withText(text)).search(phrase, { match: 'all' });
    expect([results.map(({ base }) => base), corrections], phrase).toEqual([['a'], []]);
  }
});

test.each([
  ['(030) 4711 0815', '03047110815', ['030', '4711', '0815']],
  ['N.A.S.A.', 'nasa', ['N', 'A', 'S', 'A']],
  ['330ml', '330', ['330ml']],
  ['1,200rpm', '1200', ['1', '200rpm']],
  ['1.200rpm', '1200', ['1', '200rpm']],
  ['Köln', 'koeln', ['Köln']],
])('%j is marked where %j finds it', async (text, phrase, expected) => {
  const { results } = await (await withText(text)).search(phrase);
  expect(
    marks(results[0])
      .join(' ')
      .match(/[\p{L}\d]+/gu),
  ).toEqual(expected);
});

test.each([
  ['2.5', '25'],
  ['2.5mg', '25mg'],
  ['1,5l', '15l'],
  ['M2.5', 'm25'],
  ['1-2', '12'],
  ['250ml', '50ml'],
  ['10012345', '00012345'],
  ['3, 400', '3400'],
  ['4567890', '1234567890'],
  ['V', '5'],
])('%j is not the number %j', async (text, phrase) => {
  expect(await bases(await withText(text), phrase)).toEqual([]);
});

test('neither a code nor a typo changes the number in a measure', async () => {
  const engine = await withText('25mg');
  expect(await bases(engine, '2.5mg', { match: 'all' })).toEqual([]);
  expect(await bases(engine, '35mg')).toEqual([]);
  expect(await bases(engine, '25gm')).toEqual(['a']);
});

test('a code is found all the way while it is typed', async () => {
  for (const [text, phrase] of [
    ['030-4711-0815', '03047110815'],
    ['03047110815', '030-4711-0815'],
    ['NASA', 'n.a.s.a.'],
    ['AB12 3456', 'ab123456'],
    ['KD 550 XR4', 'kd550xr4'],
  ]) {
    const engine = await withText(text);
    for (let length = 1; length <= phrase.length; length++)
      expect(await bases(engine, phrase.slice(0, length)), phrase.slice(0, length)).toContain('a');
  }
});

test('the form as typed comes first, and is the only one in quotations and exact searches', async () => {
  const engine = await fill(await open(), { umlaut: 'Visit Köln', plain: 'Visit Koeln' });
  expect(await bases(engine, 'koeln')).toEqual(['plain', 'umlaut']);
  expect(await bases(engine, 'köln')).toEqual(['umlaut', 'plain']);
  expect(await bases(engine, '"koeln"')).toEqual(['plain']);
  expect(await bases(engine, 'koeln', { exact: true })).toEqual(['plain']);
});

test('a variant is neither suggested nor a common term', async () => {
  const engine = await fill(await open(), { a: 'Köln KD-55' });
  expect(await engine.suggest('k')).toEqual(['kd', 'köln']);
  expect((await engine.commonTerms()).map(({ token }) => token)).toEqual(['köln', '55', 'kd']);
});

test('a code with letters in its groups is found when it is typed as one word', async () => {
  expect(await bases(await withText('NL91 ABNA 0417 1643'), 'nl91abna04171643')).toEqual(['a']);
});

test.each([
  ['مدرسة', 'المدرسة', 3],
  ['מכונית', 'למכונית', 2],
])('%j is found while it is typed with a prefix', async (text, phrase, least) => {
  const engine = await withText(text);
  for (let length = least; length <= phrase.length; length++)
    expect(await bases(engine, phrase.slice(0, length)), `${length}`).toEqual(['a']);
});

test('a negation drops the other spellings too', async () => {
  const engine = await fill(await open(), {
    a: 'Map of Köln',
    b: 'Map of the U.K.',
    c: 'Map of Peru',
  });
  expect(await bases(engine, 'map -koeln -uk')).toEqual(['c']);
});

test.each(['tabs 2.5 mg', 'tabs 2,5 mg', 'tabs 2.5 m', 'tab 2.5', '2.5 mg'])(
  'the decimal in %j is not read as a whole number',
  async (phrase) => {
    const engine = await fill(await open(), {
      low: 'Tabs 2.5mg',
      high: 'Tabs 25mg',
      code: 'TAB25',
    });
    expect(await bases(engine, phrase, { match: 'all' })).toEqual(['low']);
  },
);

test('a number after a word with digits is still a code of its own', async () => {
  const { results } = await (await withText('B2 555 0147')).search('5550147');
  expect(results[0].reasons[0].kind).toBe('variant');
});

test('a stop word counts in the ranking also without its apostrophe', async () => {
  const engine = await fill(await open(), { with: "It's My Life", without: 'My Life' });
  expect(await bases(engine, 'its my life')).toEqual(['with', 'without']);
});

test('three letters and digits find the code that they are a part of', async () => {
  const engine = await fill(await open(), { four: 'Sony WH-1000XM4', five: 'Sony WH-1000XM5' });
  expect(await bases(engine, 'xm4')).toEqual(['four']);
  expect(await bases(engine, 'sony xm5')).toEqual(['five', 'four']);
});

test.each(['02079460958', '00442079460958', '442079460958'])(
  '%j finds the phone number that is written with its country code',
  async (phrase) => {
    expect(await bases(await withText('+44 20 7946 0958'), phrase)).toEqual(['a']);
  },
);

test.each([
  ['german', 'Buch', 'buecher'],
  ['german', 'Hut', 'huete'],
  ['german', 'Küchenstuhl', 'stuehle'],
  ['german', 'Kühlschrank', 'schraenke'],
  ['dutch', 'Damesfiets', 'fietsen'],
])('in %s, %j is found by the inflected %j', async (language, text, phrase) => {
  const engine = await fill(await open({ language }), { a: text, b: 'Tisch' });
  const { results, corrections } = await engine.search(phrase);
  expect([results.map(({ base }) => base), corrections]).toEqual([['a'], []]);
});

test.each([
  ['1HGCM82633A004352', '33A004352'],
  ['a73f9a1c', '3f9a1c'],
  ['SN20458B77', '458B'],
])('the serial number %j is found by its part %j', async (text, phrase) => {
  expect(await bases(await withText(text), phrase)).toEqual(['a']);
});

test.each([
  ['(415) 555-0132', '+14155550132'],
  ['030 4711 0815', '+493047110815'],
  ['(415) 555-0132', '14155550132'],
  ['030 4711 0815', '00493047110815'],
  ['09 4711 0815', '+358947110815'],
  ['+49 (0)30 4711 0815', '+493047110815'],
  ['47 11 08 15', '+4547110815'],
])('%j is found with its country code, as %j', async (text, phrase) => {
  const engine = await withText(text);
  expect(await bases(engine, phrase)).toEqual(['a']);
  await fill(engine, { whole: phrase });
  expect(await bases(engine, phrase)).toEqual(['whole', 'a']);
});

test.each([
  ['+49 30 4711 0815', '030 4711 0815', '+49 30 4711 0999'],
  ['030 4711 0815', '+493047110815', '030 4711 0999'],
])('%j, typed in groups, finds %j before %j', async (phrase, same, other) => {
  const engine = await fill(await open(), { other: `Tel ${other}`, same: `Tel ${same}` });
  expect(await bases(engine, phrase)).toEqual(['same', 'other']);
});

test.each(['5mg', 'tabs 5mg', '5mg tabs', '5'])(
  '%j finds the end of a decimal only as a lesser match',
  async (phrase) => {
    const records = { whole: 'Some tabs with 5mg in each of the box', end: 'Tabs 2.5mg' };
    const { results } = await (await fill(await open(), records)).search(phrase);
    const own = results.map(({ reasons }) => reasons.find(({ query }) => /^5/.test(query)).kind);
    expect(results.map(({ base }) => base)).toEqual(['whole', 'end']);
    expect(['completion', 'part']).toContain(own[1]);
  },
);

test('the zeros of a decimal count, and an exact search cuts it as $text does', async () => {
  const engine = await fill(await open(), { zero: 'Size 2.05', plain: 'Size 2.5' });
  expect(await bases(engine, '2.5', { match: 'all' })).toEqual(['plain']);
  expect(await bases(engine, '2.05', { match: 'all' })).toEqual(['zero']);
  expect(await bases(engine, '5', { exact: true })).toEqual(['plain']);
});

test('a digit finds a Roman numeral of one letter beside the other words', async () => {
  const records = { one: 'World War I', two: 'World War II', other: 'I agree' };
  expect((await bases(await fill(await open(), records), 'world war 1'))[0]).toBe('one');
});

test.each(['*.csv', '.csv'])('%j puts the files with that extension first', async (phrase) => {
  const engine = await fill(await open(), { file: 'See prices.csv', word: 'CSV notes.txt' });
  expect(await bases(engine, phrase)).toEqual(['file', 'word']);
});

test('a percent-encoded word is marked where it is written, and a stray percent sign is text', async () => {
  const engine = await fill(await open(), { a: 'x/gr%C3%BCner%20Tee 50%ad %' });
  expect(marks((await engine.search('grüner')).results[0]).join()).toMatch(/^gr.*BCner$/);
  expect(await bases(engine, '50%ad', { match: 'all' })).toEqual(['a']);
});

test.each([
  ['on one line', (data) => data.toString('base64')],
  ['in lines', (data) => data.toString('base64').replace(/.{76}/g, '$&\r\n')],
  ['for URLs', (data) => data.toString('base64url')],
])('base64 %s is no words, and those around it are found', async (_, encode) => {
  const { below } = random(1);
  const data = encode(Buffer.from(Array.from({ length: 30_000 }, () => below(256))));
  const engine = await fill(await open(), { a: `Scan of data:image/png;base64,${data} the lease` });
  expect((await engine.commonTerms(1000)).length).toBeLessThan(100);
  expect((await engine.search('scan lease')).results.map(marks)[0]).toContain('Scan');
  expect((await engine.search('lease')).results.map(marks)).toEqual([['lease']]);
});

test('a Roman numeral is not taken for a number that the records have', async () => {
  const records = { drip: 'IV drip', pack: 'Pack of 4', film: 'Saw IV', other: 'We saw 4 owls' };
  const engine = await fill(await open(), records);
  expect((await bases(engine, '4')).sort()).toEqual(['other', 'pack']);
  expect((await bases(engine, 'saw 4'))[0]).toBe('film');
});

test('numbers in a list are whole, and a negation drops the end of a decimal too', async () => {
  const engine = await fill(await open(), { list: 'ids 1001,1002', one: 'ids 1002, 3.11' });
  expect(await bases(engine, '1002', { loose: 'fallback' })).toHaveLength(2);
  expect(await bases(engine, 'ids -11')).toEqual(['list']);
});
