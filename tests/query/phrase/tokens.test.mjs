import { expect, test } from 'vitest';
import { isStop, isUnspaced, partsOf, readTokens } from '../../../src/query/phrase/tokens';
import { sequenceProbe, stemsOf } from '../../../src/query/parse/token-probes';

const read = (text) => readTokens(text, 'english').tokens;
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

test('words joined by signs make a name, which knows if they are all stop words', () => {
  expect(readTokens('qx-8 to-be', 'english').names).toEqual([
    { token: 'qx-8', span: 2, onlyStopWords: false },
    { token: 'to-be', span: 2, onlyStopWords: true },
  ]);
});

test('a stop word is one in its own language only, and not with a sign', () => {
  expect(read('the rye a a+').map(isStop)).toEqual([true, false, true, false]);
  expect(readTokens('the und', 'german').tokens.map(isStop)).toEqual([false, true]);
});

test('a word is stemmed for each language, or in one language for texts of any', () => {
  const [token] = read('katzen');
  expect(stemsOf(token, ['english', 'german'], false)).toEqual([
    { stem: 'katzen', language: 'english', stopWords: false },
    { stem: 'katz', language: 'german', stopWords: false },
  ]);
  expect(stemsOf(token, { any: 'german' }, true)).toEqual([{ stem: 'katz', stopWords: true }]);
});

test('a sequence has a step for each word or unspaced letter, and keeps signs', () => {
  expect(sequenceProbe(read('c++ 北京')).sequence).toEqual([
    [{ word: 'c++' }],
    [{ word: '北' }],
    [{ word: '京' }],
  ]);
  expect(sequenceProbe(read('rye'), ({ token }) => [{ prefix: token }]).sequence).toEqual([
    [{ word: 'rye' }, { prefix: 'rye' }],
  ]);
});
