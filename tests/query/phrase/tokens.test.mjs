import { expect, test } from 'vitest';
import { isStop, isUnspaced, partsOf, readTokens } from '../../../src/query/phrase/tokens';
import { inflectionsOf, sequenceProbe } from '../../../src/query/phrase/token-probes';

const read = (text) => readTokens(text, 'english');
const tokensIn = (list) => list.map(({ token }) => token);
const parts = (text) => tokensIn(partsOf(read(text)[0], 'english'));

test('a token keeps what was typed beside its folded form', () => {
  expect(read('Crème, BRÛLÉE!')).toMatchObject([
    { text: 'Crème', token: 'creme' },
    { text: 'BRÛLÉE', token: 'brulee' },
  ]);
});

test('camelCase is one token, whose parts are its pieces', () => {
  expect(tokensIn(read('userName'))).toEqual(['username']);
  expect(parts('userName')).toEqual(['user', 'name']);
  expect(parts('username')).toEqual([]);
});

test('a run of unspaced letters is one token, up to a space or a spaced word', () => {
  const tokens = read('北京 大学rye');
  expect(tokensIn(tokens)).toEqual(['北京', '大学', 'rye']);
  expect(tokens.map(isUnspaced)).toEqual([true, true, false]);
});

test('the parts of an unspaced run are its words, without particles', () => {
  expect(parts('北京の大学')).toEqual(['北京', '大学']);
});

test('a Korean word that the dictionary leaves whole is cut into pairs', () => {
  expect(partsOf(read('학교에서')[0], 'english').map(({ text }) => text)).toEqual([
    '학교',
    '교에',
    '에서',
  ]);
});

test('words joined by signs make a name, which the last of them has', () => {
  expect(read('qx-8 .net').map(({ name }) => name)).toEqual([
    undefined,
    { token: 'qx-8', width: 2 },
    { token: '.net', width: 1 },
  ]);
});

test('a stop word is one in its own language only, and not with a sign', () => {
  expect(read('the rye a a+').map(isStop)).toEqual([true, false, true, false]);
  expect(readTokens('the und', 'german').map(isStop)).toEqual([false, true]);
});

test('a word is stemmed for each language, or in one language for texts of any', () => {
  const [token] = read('katzen');
  const stems = (stemming) => inflectionsOf(token, { stemming }).filter((probe) => probe.stem);
  expect(stems(['english', 'german'])).toEqual([
    { stem: 'katzen', language: 'english', stopWords: false },
    { stem: 'katz', language: 'german', stopWords: false },
  ]);
  expect(stems({ any: 'german' })).toEqual([{ stem: 'katz', stopWords: false }]);
});

test('a sequence has a step for each word or unspaced letter, and keeps signs', () => {
  expect(sequenceProbe(read('c++ 北京')).sequence).toEqual([
    [{ word: 'c++' }],
    [{ word: '北' }],
    [{ word: '京' }],
  ]);
});
