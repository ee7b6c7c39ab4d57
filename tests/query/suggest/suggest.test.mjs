import { describe, expect, test } from 'vitest';
import { fill, open, TINY_PAGES } from '../../support/engines.mjs';

const SHOP = {
  a: 'Rye tasting with a toast',
  b: 'Rye toast',
  c: 'Kitchen table and towel',
  d: 'Garden table',
  e: 'Loaves of rye in a tin',
  f: 'Strawberry jam',
  g: 'Strawberries and juice',
};
const shop = async () => fill(await open(), SHOP);

describe('after other words', () => {
  test.each([
    ['rye ta', ['rye tasting']],
    ['Kitchen t', ['Kitchen table', 'Kitchen towel']],
    ['"garden" -rye ta', ['"garden" -rye table']],
    ['of rye t', ['of rye tin']],
    ['garden to', []],
    ['toast t', ['toast tasting']],
    ['kitchentable to', ['kitchentable towel']],
    ['gard t', ['gard table']],
  ])('%j is completed only as one record has it', async (phrase, suggestions) => {
    expect(await (await shop()).suggest(phrase)).toEqual(suggestions);
  });

  test.each([
    ['kitchen otw', ['kitchen towel']],
    ['loaves fo', ['loaves of']],
    ['table adn to', ['table and towel']],
  ])('in %j, a swap in a short word is mended', async (phrase, suggestions) => {
    expect(await (await shop()).suggest(phrase)).toEqual(suggestions);
  });

  test('the word that follows comes before one that is only commoner', async () => {
    const records = { a: 'Blue moon, a musical', b: 'A musical in blue', c: 'Blue is a musical' };
    const engine = await fill(await open(), records);
    expect(await engine.suggest('blue m')).toEqual(['blue moon', 'blue musical']);
    expect(await engine.suggest('m')).toEqual(['musical', 'moon']);
  });

  test('a piece of camelCase comes after the whole words, unless it is one too', async () => {
    const engine = await fill(await open(), { a: 'Acme NoteBook', b: 'Acme NotePad' });
    expect(await engine.suggest('acme n')).toEqual(['acme notebook', 'acme notepad', 'acme note']);
    expect(await engine.suggest('n')).toEqual(['notebook', 'notepad', 'note']);
    await fill(engine, { c: 'Acme note' });
    expect((await engine.suggest('acme n'))[0]).toBe('acme note');
  });

  test('a word at the start of the next text does not follow', async () => {
    const records = { a: { title: 'Blue', text: 'moon' }, b: 'mist, blue', c: 'mist, blue' };
    const engine = await fill(await open(), records);
    expect(await engine.suggest('blue m')).toEqual(['blue mist', 'blue moon']);
  });

  test('other forms and missing stop words count only if nothing fits as typed', async () => {
    const engine = await shop();
    expect(await engine.suggest('strawberry j')).toEqual(['strawberry jam']);
    expect(await engine.suggest('strawberry ju')).toEqual(['strawberry juice']);
    expect(await engine.suggest('a garden t')).toEqual(['a garden table']);
  });

  test('only records and fields that may be used speak for a word', async () => {
    const engine = await fill(await open(), {
      a: { title: 'Rye', text: 'toast', attributes: { shop: 1 } },
      b: { title: 'Rye tart', attributes: { shop: 2 } },
      c: { title: 'Tart and toast', attributes: { shop: 1 } },
    });
    expect(await engine.suggest('rye t', { filter: { shop: 1 } })).toEqual(['rye toast']);
    expect(await engine.restrict({ shop: 1 }).suggest('rye t')).toEqual(['rye toast']);
    expect(await engine.suggest('rye t', { paths: ['title'] })).toEqual(['rye tart']);
  });

  test('among many records, the answer does not depend on the segments', async () => {
    const specs = Array.from({ length: 2500 }, (_, base) => ({ base, text: `rye t${base % 700}` }));
    const [whole, merged] = [
      await open(),
      await open({}, { tuning: { ...TINY_PAGES, segmentRecords: 400 } }),
    ];
    await whole.addMany(specs);
    await merged.addMany(specs.toReversed());
    const suggestions = await whole.suggest('rye t');
    expect(suggestions).toHaveLength(10);
    expect(await merged.suggest('rye t')).toEqual(suggestions);
  });
});

describe('a typo', () => {
  test.each([
    ['kticH', ['kitchen']],
    ['rye tsati', ['rye tasting']],
    ['Gadren ta', ['garden table']],
    ['kitchne and tabel', ['kitchen and table']],
    ['garden taost', []],
  ])('in %j is forgiven', async (phrase, suggestions) => {
    expect(await (await shop()).suggest(phrase)).toEqual(suggestions);
  });

  test('is not looked for in a word that begins another', async () => {
    const engine = await fill(await open(), { a: 'toast', b: 'roast', c: 'roast' });
    expect(await engine.suggest('toas')).toEqual(['toast']);
  });

  test('is not forgiven without threegram', async () => {
    const engine = await shop();
    await engine.disableIndexer('threegram');
    expect([await engine.suggest('ktich'), await engine.suggest('gadren tab')]).toEqual([
      [],
      ['gadren table'],
    ]);
  });
});

describe('in an unspaced script', () => {
  const TEXTS = {
    a: '今天天气很好',
    b: '明天天气不好，去博物馆',
    c: '東京タワーの夜景',
    d: '京都の紅葉',
    e: '김치찌개 요리',
    f: 'ตลาดน้ำสวยมาก 🍞',
  };

  test.each([
    ['博物', ['博物馆']],
    ['今天 天', ['今天 天气']],
    ['东京', ['東京タワー']],
    ['京', ['京都']],
    ['たわ', ['タワー']],
    ['김ㅊ', ['김치찌개']],
    ['ตล', ['ตลาด']],
    ['今天 博', []],
    ['🍞', []],
  ])('%j gives %j', async (phrase, suggestions) => {
    const engine = await fill(await open(), TEXTS);
    expect(await engine.suggest(phrase)).toEqual(suggestions);
  });
});
