import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fill, found, marks, open, steady, TINY_PAGES } from '../../support/engines.mjs';

const PEOPLE = { ada: ['u1'], wren: ['u2'], nobody: ['u9'] };
const OPERATORS = {
  in: { attribute: 'room' },
  tag: { attribute: 'meta.tags' },
  from: {
    attribute: 'by',
    resolve: async (name, { me }) => (name === 'me' ? [me] : (PEOPLE[name] ?? [])),
    suggest: async (prefix) => ['ada', 'ada two', 'wren'].filter((name) => name.startsWith(prefix)),
  },
  before: { attribute: 'at', date: 'before' },
  after: { attribute: 'at', date: 'after' },
  on: { attribute: 'at', date: 'on' },
  has: { choices: { link: { 'links.0': { $exists: true } } } },
  subject: { path: 'subject' },
};

const message = (texts, room, by, at, others) => ({
  ...texts,
  attributes: { room, by, at: new Date(at), ...others },
});

async function chat() {
  return fill(await open({ operators: OPERATORS }, { tuning: TINY_PAGES }), {
    a: message({ text: 'deploy at 10:30' }, 'General', 'u1', '2026-02-28T23:30Z', { links: ['x'] }),
    b: message({ text: 'deploy the budget' }, 'General', 'u2', '2026-03-01T12:00Z'),
    c: message(
      { subject: 'Spring budgets', text: 'deploy later' },
      'big ideas',
      'u1',
      '2026-06-01',
    ),
    d: message(
      { subject: 'Lunch', text: 'see http://example.org and from:ada' },
      'gym',
      'u2',
      '2025-12-31',
      { meta: { tags: ['Food', 7] } },
    ),
  });
}

test.each([
  ['deploy from:ada', 'ac'],
  ['from:ada depl', 'ac'],
  ['depl From:ada', 'ac'],
  ['deploy in:GENERAL', 'ab'],
  ['in:"big ideas"', 'c'],
  ['in:“big ideas” deploy', 'c'],
  ['in:"big ideas', 'c'],
  ['in:general in:gym', 'abd'],
  ['-in:general', 'cd'],
  ['-in:general -in:"big ideas"', 'd'],
  ['in:general from:wren', 'b'],
  ['from:ada -later', 'a'],
  ['from:nobody from:wren', 'bd'],
  ['tag:food', 'd'],
  ['tag:7', 'd'],
  ['has:LINK', 'a'],
  ['-has:link deploy', 'bc'],
  ['before:2026-03', 'ad'],
  ['before:2026', 'd'],
  ['after:2026-03', 'c'],
  ['after:2026-2-28', 'bc'],
  ['on:2026', 'abc'],
  ['on:2026-03-01', 'b'],
  ['deploy from:', 'abc'],
  ['subject:budget', 'c'],
  ['subject:budgte deploy', 'c'],
  ['subject:budget lunch', ''],
  ['subject:budget subject:lunch', 'cd'],
  ['-subject:budget', 'abd'],
  ['-subject:budg', 'abcd'],
  ['subject:"spring budgets"', 'c'],
  ['subject:"budgets spring"', ''],
  ['10:30', 'a'],
  ['http://example.org', 'd'],
  ['"from:ada"', 'd'],
])('%s finds "%s"', async (phrase, expected) => {
  expect((await found(await chat(), phrase)).join('')).toBe(expected);
});

test('an operator narrows as a filter does, beside the filter of the search', async () => {
  const engine = await chat();
  const options = { facets: ['room'], filter: { room: { $ne: 'gym' } } };
  const own = await engine.search('deplyo from:ada', options);
  const filtered = await engine.search('deplyo', {
    ...options,
    filter: { ...options.filter, by: 'u1' },
  });
  const results = filtered.results.map((result) => ({ ...result, phraseHash: own.phraseHash }));
  expect(steady(own)).toEqual(steady({ ...filtered, results }));
  expect([own.phraseHash === filtered.phraseHash, filtered.operators]).toEqual([false, []]);
});

test('a word in a path is marked there, and its reasons add up to the score', async () => {
  const [result] = (await (await chat()).search('deploy subject:budget subject:"spring lunch"'))
    .results;
  expect(marks(result)).toEqual(['budgets', 'deploy']);
  expect(result.reasons.reduce((sum, { score }) => sum + score, 0)).toBeCloseTo(result.score, 4);
});

test.each([
  ['in', 'nowhere', 'unknown-value'],
  ['in', '.*', 'unknown-value'],
  ['in', '{$ne:1}', 'unknown-value'],
  ['from', '$where', 'unknown-value'],
  ['has', 'constructor', 'unknown-value'],
  ['on', '2026-02-30', 'bad-date'],
  ['before', '2026-13', 'bad-date'],
  ['after', 'soon', 'bad-date'],
])('%s:%s has the problem %s, and nothing is found', async (name, value, problem) => {
  const engine = await chat();
  for (const minus of ['', '-']) {
    expect(await engine.search(`deploy in:general ${minus}${name}:${value}`)).toMatchObject({
      total: 0,
      operators: [
        { name: 'in', value: 'general', problem: null },
        { name, value, problem },
      ],
    });
  }
});

test('days are those of the time zone', async () => {
  const engine = await chat();
  expect(await found(engine, 'on:2026-03-01', { timeZone: 'Europe/Berlin' })).toEqual(['a', 'b']);
  vi.useFakeTimers({ now: new Date('2026-03-01T23:30Z'), toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  expect([await found(engine, 'on:today'), await found(engine, 'on:Yesterday')]).toEqual([
    ['b'],
    ['a'],
  ]);
  expect(await found(engine, 'on:yesterday', { timeZone: 'Europe/Berlin' })).toEqual(['a', 'b']);
  for (const timeZone of ['Mars/Olympus', '', 1, null])
    await expect(engine.search('a', { timeZone })).rejects.toThrow('timeZone must be an IANA name');
});

test('the context reaches resolve, and the cache tells two contexts apart', async () => {
  const engine = await chat();
  expect(await found(engine, 'from:me', { context: { me: 'u1' } })).toEqual(['a', 'c']);
  expect(await found(engine, 'from:me', { context: { me: 'u2' } })).toEqual(['b', 'd']);
  for (const me of [/u/, { $ne: 1 }, undefined])
    await expect(engine.search('from:me', { context: { me } })).rejects.toThrow(
      'operators.from.resolve',
    );
});

test("an error for a wrong answer of the app's does not repeat it", async () => {
  const from = { attribute: 'by', resolve: () => 'secret', suggest: () => 'secret' };
  const engine = await open({ operators: { from } });
  await expect(engine.search('from:a')).rejects.toThrow(
    /from.resolve must be an array of plain values.$/,
  );
  await expect(engine.suggest('from:a')).rejects.toThrow(
    /from.suggest must be an array of plain values.$/,
  );
});

test('the syntax of the search applies to operators too', async () => {
  const engine = await chat();
  const syntax = { boolean: true };
  expect(await found(engine, 'deploy AND NOT in:general', { syntax })).toEqual(['c']);
  expect(await found(engine, 'in:gym OR in:"big ideas"', { syntax })).toEqual(['c', 'd']);
  expect((await engine.search('-in:gym', { syntax: { negation: false } })).operators).toEqual([]);
});

test.each([
  ['deploy in:', ['deploy in:General', 'deploy in:"big ideas"', 'deploy in:gym']],
  ['-in:g', ['-in:General', '-in:gym']],
  ['in:"big i', ['in:"big ideas"']],
  ['from:ada in:g', ['from:ada in:General']],
  ['in:gym in:ge', ['in:gym in:General']],
  ['from:a', ['from:ada', 'from:"ada two"']],
  ['has:', ['has:link']],
  ['on:y', ['on:yesterday']],
  ['subject:b', ['subject:budgets']],
  ['in:general ', []],
  ['in:"big ideas"', []],
  ['deplyo from:ada l', ['deploy from:ada later']],
  ['from:wren bud', ['from:wren budget']],
])('%s is offered as %j', async (prefix, expected) => {
  expect(await (await chat()).suggest(prefix)).toEqual(expected);
});

describe('the option', () => {
  test.each([
    [[], 'operators must be an object'],
    [{ 'a:b': { path: 'x' } }, 'a word without a colon'],
    [{ a: { path: 'x' }, A: { path: 'x' } }, 'other than "a"'],
    [{ a: {} }, 'attribute, choices or path'],
    [{ a: { attribute: 'x', path: 'y' } }, 'Unknown key "path" in operators.a'],
    [{ a: { attribute: 'x', date: 'since' } }, 'operators.a.date must be'],
    [{ a: { attribute: 'x', resolve: [] } }, 'operators.a.resolve must be a function'],
    [{ a: { choices: { b: { $where: '' } } } }, 'operators.a.choices.b'],
  ])('refuses %j', (operators, message) => expect(open({ operators })).rejects.toThrow(message));

  test('may change, and a phrase may have only so many operators', async () => {
    const engine = await chat();
    await expect(engine.search('in:gym '.repeat(33))).rejects.toThrow('limits.phraseOperators');
    engine.configure({ operators: { room: { attribute: 'room' } } });
    expect(await found(engine, 'room:gym')).toEqual(['d']);
    expect((await engine.search('in:gym')).operators).toEqual([]);
  });
});
