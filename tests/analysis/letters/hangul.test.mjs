import { expect, test } from 'vitest';
import { bases, fill, marks, open } from '../../support/engines.mjs';

/** What the screen shows after each key. */
const KEYSTROKES = {
  사과: 'ㅅ 사 삭 사고 사과',
  닭갈비: 'ㄷ 다 달 닭 닭ㄱ 닭가 닭갈 닭갋 닭갈비',
  의자: 'ㅇ 으 의 읮 의자',
  없다: 'ㅇ 어 업 없 없ㄷ 없다',
  토끼: 'ㅌ 토 톢 토끼',
};

test.each(Object.entries(KEYSTROKES))('%s is found after every key', async (word, screens) => {
  const records = Object.keys(KEYSTROKES).map((each) => [each, `오늘 ${each} 구경`]);
  const engine = await fill(await open(), Object.fromEntries(records));
  for (const phrase of screens.split(' '))
    expect(await bases(engine, phrase), phrase).toContain(word);
  expect(await bases(engine, screens.split(' ').at(-2))).toEqual([word]);
});

test('the syllable as typed comes first, and only the last one may go on', async () => {
  const engine = await fill(await open(), { typed: '큰 바다 여행', longer: '큰 바닥 청소' });
  const { results } = await engine.search('바다');
  expect(results.map(marks)).toEqual([['바다'], ['바닥']]);
  expect(await bases(engine, '바다 여행')).toEqual(['typed']);
  expect(await bases(engine, '바다', { exact: true })).toEqual(['typed']);
});
