import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse, wordsAt } from '../../src/analysis/analyse';
import { bases, fill, found, marks, open, steady } from '../support/engines.mjs';
import { SOAK } from '../support/random.mjs';

test.each([
  ['decomposed accents', 'café', 'cafe\u0301'],
  ['no accents', 'café', 'CAFE'],
  ['full width', 'bread7', 'ｂｒｅａｄ７'],
  ['a curly apostrophe', "baker's", 'baker’s'],
  ['an acute for an apostrophe', "don't", 'don´t'],
  ['a soft hyphen', 'bakery', 'bak\u00adery'],
  ['a zero-width space', 'bakery', 'bak\u200bery'],
  ['a joiner', 'bakery', 'bak\u200der\ufeffy'],
  ['a ligature', 'fine', 'ﬁne'],
  ['sharp s', 'strasse', 'Straße'],
  ['strokes', 'lodz', 'Łódź'],
  ['slashed o', 'soren', 'Søren'],
  ['oe', 'oeuvre', 'Œuvre'],
  ['dotted I', 'izmir', 'İzmir'],
  ['Greek', 'οδος', 'ΟΔΌΣ'],
  ['Cyrillic yo', 'елка', 'Ёлка'],
  ['Arabic vowels', 'كتب', 'كَتَبَ'],
  ['bold letters', 'rye', '𝐫𝐲𝐞'],
  ['half-width kana', 'ガイド', 'ｶﾞｲﾄﾞ'],
  ['decomposed Korean', '한글', '한글'.normalize('NFD')],
  ['an unbreakable hyphen', 'qx-8', 'QX\u20118'],
  ['full-width signs', 'c++', 'Ｃ＋＋'],
])('%s: %s and %s find each other, and the mark covers the original', async (_, clean, written) => {
  for (const [text, phrase] of [
    [clean, written],
    [written, clean],
  ]) {
    const engine = await fill(await open(), { a: `😀 (old) ${text}, new`, b: 'other' });
    const answer = await engine.search(phrase);
    expect(answer.results.map(marks)).toEqual([[text]]);
    expect(answer.corrections).toEqual([]);
    expect(answer.results[0].score).toBe((await engine.search(text)).results[0].score);
  }
});

test.each(['\n', '\r\n', '\r', '\u2028', '\u00a0', '\t', '\u3000', '\x85'])(
  '%j parts words in texts and phrases',
  async (space) => {
    const engine = await fill(await open(), { a: `rye${space}bread`, b: 'rye oat' });
    expect(await bases(engine, '"rye bread"')).toEqual(['a']);
    expect(await bases(engine, `rye${space}-oat`)).toEqual(['a']);
  },
);

test.each([
  ['getUserName', 'user', ['User']],
  ['getUserName', '"user name"', ['UserName']],
  ['getUserName', 'GETUSERNAME', ['getUserName']],
  ['parseHTTPResponse', 'http', ['HTTP']],
  ['get user name', 'getUserName', ['get', 'user', 'name']],
  ['the name of a user', 'userName', ['name', 'user']],
  ['max_retry_count', 'retry', ['retry']],
  ['max_retry_count', 'maxRetryCount', ['max', 'retry', 'count']],
  ['new iPhone case', '"new iphone case"', ['new', 'iPhone', 'case']],
  ['mail ada@example.org now', 'example', ['example']],
  ['https://example.org/docs/intro?x=1', 'intro', ['intro']],
  ["l'avion", 'avion', ['avion']],
  ["O'Brien", 'obrien', ["O'Brien"]],
  ['I 🍕 you', '🍕', ['🍕']],
  ['東京都の図書館へ行く', '図書館', ['図書館']],
  ['東京の大きい図書館', '東京図書館', ['東京', '図書館']],
  ['我用iPhone拍照', 'iphone', ['iPhone']],
  ['도서관에서 공부', '도서관', ['도서관']],
  ['도서관은 크다', '도서관에서', ['도서관']],
  ['ฉันชอบห้องสมุดมาก', 'ห้องสมุด', ['ห้องสมุด']],
])('in %j, %j marks %j', async (text, phrase, expected) => {
  const engine = await fill(await open(), { a: text, b: '天气很好 ありがとう 안녕 สวัสดี' });
  expect((await engine.search(phrase)).results.map(marks)).toEqual([expected]);
});

test.each([
  ['мой', 'мои'],
  ['かき', 'がき'],
  ['कल', 'काल'],
])('%s is not %s', async (phrase, text) => {
  expect(
    await bases(await fill(await open({ language: 'none' }), { a: text }), phrase, { exact: true }),
  ).toEqual([]);
});

const INFLECTED = {
  da: ['hestene', 'hesten'],
  nl: ['boeken', 'boek'],
  en: ['running', 'runs'],
  fi: ['talossa', 'talosta'],
  fr: ['chevaux', 'cheval'],
  de: ['Häuser', 'Hauses'],
  hu: ['házakban', 'házban'],
  it: ['gatti', 'gatto'],
  nb: ['bilene', 'bilen'],
  pt: ['informações', 'informação'],
  ro: ['copiilor', 'copii'],
  ru: ['книгами', 'книга'],
  es: ['canciones', 'canción'],
  sv: ['bilarna', 'bilen'],
  tr: ['kitaplardan', 'kitabı'],
};

test('fifteen languages share one index, each with its own stems', async () => {
  const engine = await open();
  for (const [language, [text]] of Object.entries(INFLECTED))
    await engine.add({ base: language, text, language });
  for (const [language, [, phrase]] of Object.entries(INFLECTED)) {
    expect(await bases(engine, phrase, { language, exact: true }), language).toContain(language);
    expect(await bases(engine, phrase, { indexNames: ['fullword'] }), language).toContain(language);
  }
});

test('the language none has no stems and no stop words', async () => {
  const engine = await fill(await open({ language: 'none' }), { a: 'the runs', b: 'running' });
  expect(await found(engine, 'the running', { exact: true })).toEqual(['a', 'b']);
  expect(await found(engine, 'runs', { exact: true })).toEqual(['a']);
});

test('leaving out the accents loses no inflection', async () => {
  const engine = await fill(await open({ language: 'pt' }), { a: 'informação', b: 'informações' });
  const ranked = async (phrase) =>
    steady(await engine.search(phrase)).results.map(({ base, score }) => [base, score]);
  expect(await ranked('informacao')).toEqual(await ranked('informação'));
  expect(await ranked('informacao')).toHaveLength(2);
});

const awkward = fc.string({
  maxLength: 30,
  unit: fc.oneof(
    {
      weight: 6,
      arbitrary: fc.constantFrom(
        ...'abAB s1-+#.\'"’“ _@\u200b\u00ad\u0301\n\0\x01图ก한',
        '\ud800',
        '\udc00',
        '😀',
        'the ',
        'İ',
        'ﷺ',
        'ͺ',
      ),
    },
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
});

test('fuzz: tokens lie inside the text, and counting finds the same as reading', () => {
  const property = fc.property(
    awkward,
    fc.constantFrom('english', 'turkish', 'russian'),
    (text, language) => {
      for (const token of analyse(text, language).tokens) {
        expect(token.token).not.toBe('');
        expect(token.word.key.split('\x01')).toHaveLength(4);
        expect(token.pos >= 0 && token.pos < token.end && token.end <= text.length).toBe(true);
        const again = wordsAt(text, language, [token.position], 0).tokens;
        expect(again.map(({ pos, end, word }) => [pos, end, word.key])).toContainEqual([
          token.pos,
          token.end,
          token.word.key,
        ]);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 * SOAK });
});

test('fuzz: every string is a phrase, and a text finds its own words', async () => {
  const property = fc.asyncProperty(awkward, awkward, fc.boolean(), async (text, phrase, exact) => {
    const engine = await fill(await open(), { a: text });
    for (const result of (await engine.search(phrase, { exact })).results)
      expect(marks(result)).not.toEqual([]);
    expect(await engine.suggest(phrase)).toBeInstanceOf(Array);
    for (const { pos, end, whole } of analyse(text, 'english').tokens) {
      if (whole) expect(await bases(engine, text.slice(pos, end))).toEqual(['a']);
    }
    await engine.close();
  });
  await fc.assert(property, { seed: 2, numRuns: 500 * SOAK });
});
