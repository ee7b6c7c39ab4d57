import { expect, test } from 'vitest';
import { bases, fill, found, marks, onBothStores, open } from '../support/engines.mjs';

const BAKERY = {
  rye: 'Rye bread',
  mixed: 'Bread of wheat and rye',
  sour: 'Sourdough starter',
  white: 'White flour breads',
  stone: 'Baked on stone',
};
const PADDING = ' lorem ipsum dolor'.repeat(30);

/** Texts in the order in which they must rank for a phrase; nothing else may be found. */
const RANKINGS = [
  [
    'adjacent, then both, then one',
    'rye bread',
    ['rye bread loaf', 'bread loaf rye', 'rye loaf tin'],
  ],
  ['adjacent in any inflection', 'rye bread', ['rye breads loaf', 'breads loaf rye']],
  [
    'adjacent across a stop word',
    'bank of england',
    ['bank of england tour', 'england of bank tour'],
  ],
  ['adjacent while unfinished', 'new yo', ['new york hall', 'york hall new']],
  [
    'typed, inflection, completion, part',
    'cook',
    [`cook${PADDING}`, `cooking${PADDING}`, 'cookbook cookbook', 'precooked'],
  ],
  ['a part above a typo', 'dough', ['sourdough', 'tough']],
  ['the likelier typo first', 'bred', ['breed', 'bread']],
  ['a name with its signs', 'c#', ['Notes on C# today', 'C']],
  ['a bare letter above a signed one', 'c', ['Notes on C today', 'C++']],
  ['a leading sign', '.net', [`.NET${PADDING}`, 'net net']],
  ['an option', 'push --force', ['now push --force', 'now push force', 'now push it']],
  ['a code', 'ab-12', [`Part AB-12${PADDING}`, 'Part AB 12', '12 AB AB']],
  ['a version', '2.5', ['release 2.5', 'release 5.2']],
  ['a URL', 'https://a.org/docs', ['see https://a.org/docs', 'see https://a.org/blog']],
  ['joined finds apart', 'notebook', ['notebook', 'a note book']],
  ['apart finds joined', 'note book', ['note book', 'notebooks', 'book']],
  ['a hyphen joins', 'email', ['email', 'e-mail']],
  ['joined with a stop word', 'log in', ['login', 'log']],
  ['stop words alone', 'to be', ['to be or not', 'be kind to me']],
];

onBothStores('the phrase', (newStore) => {
  const fresh = async (records, options) =>
    fill(await open(options, { store: await newStore() }), records);

  test.each([
    ['rye bread', ['mixed', 'rye', 'white']],
    ['sourd', ['sour']],
    ['sourd rye', ['mixed', 'rye', 'sour']],
    ['sou rye', ['mixed', 'rye', 'sour']],
    ['sourdoguh', ['sour']],
    ['suordoguh', ['sour']],
    ['wheta', ['mixed']],
    ['ryx', []],
    ['whxxt', []],
    ['dough', ['sour']],
    ['oug', []],
    ['"rye bread"', ['rye']],
    ['“rye bread”', ['rye']],
    ['„rye bread“', ['rye']],
    ['"bread rye"', []],
    ['"breads"', ['white']],
    ['"rye bread" stone', ['rye']],
    ['"bread" "wheat and rye"', ['mixed']],
    ['"rye bread', ['mixed', 'rye', 'white']],
    ['bread -wheat', ['rye', 'white']],
    ['rye -breads', []],
    ['bread -"white flour"', ['mixed', 'rye']],
    ['bread -"flour white"', ['mixed', 'rye', 'white']],
    ['-wheat', []],
    ['bread - wheat', ['mixed', 'rye', 'white']],
    ['stone-baked', ['stone']],
    ['of stone', ['stone']],
    ['of', ['mixed']],
    ['', []],
    ['  ', []],
    ['""', []],
    ['-', []],
    ['.*', []],
    ['xqzvk', []],
    ['__proto__', []],
    ['\ud800', []],
  ])('%j finds %j', async (phrase, expected) => {
    expect(await found(await fresh(BAKERY), phrase)).toEqual(expected);
  });

  test.each(RANKINGS)('ranks %s', async (_, phrase, texts) => {
    for (const order of [texts, texts.toReversed()]) {
      const engine = await fresh(
        Object.fromEntries([...order, 'unrelated'].map((text) => [text.slice(0, 40), text])),
      );
      expect(await bases(engine, phrase)).toEqual(texts.map((text) => text.slice(0, 40)));
    }
  });

  test('match: all wants every word, across paths, and a negation looks at every path', async () => {
    const engine = await fresh({
      a: { name: 'Oak table', room: 'Hall' },
      b: { name: 'Oak chair', room: 'Hall' },
    });
    expect(await found(engine, 'hall the tables oa', { match: 'all' })).toEqual(['a']);
    expect(await found(engine, 'oak -hall', { paths: ['name'] })).toEqual([]);
    expect(await found(engine, '"table hall"')).toEqual([]);
  });

  test('a typo is corrected only where the visible records lack the word, and never a number', async () => {
    const engine = await fresh({
      a: { text: 'form 1987', attributes: { n: 1 } },
      b: { text: 'Färm 1988', attributes: { n: 2 } },
    });
    expect(await engine.search('form')).toMatchObject({ total: 1, corrections: [] });
    expect(await engine.search('form', { filter: { n: 2 } })).toMatchObject({ total: 0 });
    expect(await engine.restrict({ n: 2 }).search('Form')).toMatchObject({
      total: 1,
      corrections: [{ from: 'Form', to: 'färm' }],
    });
    expect(await engine.search('1989')).toMatchObject({ total: 0, corrections: [] });
    await engine.remove({ base: 'a' });
    expect((await engine.search('form')).corrections).toHaveLength(1);
  });

  test('exact has whole words only, drops stop words, and reads quotes literally', async () => {
    const engine = await fresh(BAKERY);
    const exact = (phrase) => found(engine, phrase, { exact: true });
    for (const phrase of ['sourd', 'dough', 'wheta', 'of', '"rye  bread"'])
      expect(await exact(phrase)).toEqual([]);
    expect(await exact('"flour bread"')).toEqual(['white']);
  });

  test('synonyms find each other, in any inflection and as phrases', async () => {
    const synonyms = [
      ['sofa', 'couch'],
      ['nyc', 'new york'],
    ];
    const engine = await fresh(
      { a: 'two couches', b: 'a sofa', c: 'New York', d: 'NYC', e: 'york is new' },
      { synonyms },
    );
    expect(await bases(engine, 'sofa')).toEqual(['b', 'a']);
    expect((await engine.search('nyc')).results.map(marks)).toEqual([['NYC'], ['New', 'York']]);
    expect(await found(engine, 'new york', { match: 'all' })).toEqual(['c', 'd', 'e']);
    engine.configure({ synonyms: [] });
    expect(await bases(engine, 'sofa')).toEqual(['b']);
  });

  test('suggest completes the last word in real spelling, commonest first', async () => {
    const engine = await fresh({
      a: 'Crème creams',
      b: { text: 'crème crêpes', attributes: { n: 1 } },
      c: 'creams crème',
    });
    expect(await engine.suggest('Sweet CRE')).toEqual([
      'Sweet crème',
      'Sweet creams',
      'Sweet crêpes',
    ]);
    expect(await engine.suggest('cre', { limit: 1 })).toEqual(['crème']);
    expect(await engine.suggest('cre', { filter: { n: 1 } })).toEqual(['crème', 'crêpes']);
    for (const prefix of ['', 'cre ', 'x']) expect(await engine.suggest(prefix)).toEqual([]);
  });

  test('common terms leave out stop words, and go by count and then length', async () => {
    const engine = await fresh({ a: 'the rye and rye bread', b: 'the rye starter' });
    const terms = await engine.commonTerms(2);
    expect(
      terms.map(({ token, tlength, documentsCount }) => [token, tlength, documentsCount]),
    ).toEqual([
      ['rye', 3, 2],
      ['starter', 7, 1],
    ]);
    expect(terms[1].documents).toEqual([{ docId: 'default-b-text-1', pos: 8 }]);
  });
});
