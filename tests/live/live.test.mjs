import { ObjectId } from 'mongodb';
import { describe, expect, test, vi } from 'vitest';
import { Access, askOnce, ruleOf } from '../../src/live/access';
import { guessResults } from '../../src/live/interim';
import { LiveQueries } from '../../src/live/live-queries';
import { nested } from '../../src/live/nested';
import { PageDiff } from '../../src/live/page-diff';
import { bases, fill, found, gate, open } from '../support/engines.mjs';

describe('live queries', () => {
  function setUp() {
    const world = { value: 0, runs: 0, listeners: new Set() };
    const onChange = (listener) =>
      world.listeners.add(listener) && (() => world.listeners.delete(listener));
    const live = new LiveQueries(onChange, { pauseMillis: 10, restFactor: 1 });
    const subscribe = (key, run = async () => (world.runs++, world.value)) => {
      const answers = [];
      const record = (answer) => answers.push(answer);
      const track = async () => ({ value: await run(), impactOf: async () => 'results' });
      return {
        answers,
        ...live.subscribe({ job: async () => ({ key, run: track }), answer: record, fail: record }),
      };
    };
    const write = () => (world.value++, world.listeners.forEach((listener) => listener({})));
    return { world, live, subscribe, write };
  }

  test('a burst of writes runs each distinct search twice at most', async () => {
    const { world, subscribe, write } = setUp();
    const all = ['a', 'a', 'a', 'b'].map((key) => subscribe(key));
    await Promise.all(all.map(({ first }) => first));
    world.runs = 0;
    for (let i = 0; i < 500; i++) write();
    await expect.poll(() => all.map(({ answers }) => answers.at(-1))).toEqual([500, 500, 500, 500]);
    expect(world.runs).toBeLessThanOrEqual(4);
  });

  test('a stopped search leaves nothing, and gets no late answer', async () => {
    const { world, live, subscribe } = setUp();
    const slow = gate();
    const { first, stop, answers } = subscribe('a', () => slow);
    stop();
    slow.open(1);
    await first;
    expect([answers, live.size, world.listeners.size]).toEqual([[], 0, 0]);
  });

  test('a stuck search holds up no other, and catches up later', async () => {
    const { world, subscribe, write } = setUp();
    const slow = gate();
    const stuck = subscribe('a', async () => [world.value, await slow][0]);
    const quick = subscribe('b');
    await quick.first;
    write();
    await expect.poll(() => quick.answers).toEqual([0, 1]);
    slow.open();
    await expect.poll(() => stuck.answers).toEqual([0, 1]);
  });

  test('an answer from before a change of access is dropped', async () => {
    const { world, subscribe } = setUp();
    const slow = gate();
    const started = gate();
    const { answers, invalidate } = subscribe(
      'a',
      async () => [world.value, started.open(), await slow][0],
    );
    await started;
    world.value = 'restricted';
    invalidate();
    slow.open();
    await expect.poll(() => answers).toEqual(['restricted']);
  });
});

test('a page sends only the rows that changed', async () => {
  const engine = await fill(await open(), {
    a: 'rye',
    b: 'rye and oat',
    c: 'rye and oat and spelt',
  });
  const diff = new PageDiff();
  const next = async () => {
    const { added, changed, removed, order } = diff.next((await engine.search('rye')).results);
    return [added.map(([id]) => id), changed.map(([id]) => id), removed, order.length];
  };
  expect(await next()).toEqual([['default-a', 'default-b', 'default-c'], [], [], 3]);
  await fill(engine, { other: 'barley' });
  expect(await next()).toEqual([[], [], [], 3]);
  await engine.remove({ base: 'other' });
  await engine.replace({ base: 'b', path: 'text', text: 'rye and ale' });
  expect(await next()).toEqual([[], ['default-b'], [], 3]);
  await engine.remove({ base: 'c' });
  expect(await next()).toEqual([[], [], ['default-c'], 2]);
});

test('a first guess has the real bases, and is withheld when it could be wrong', async () => {
  const engine = await open();
  const given = [7, 'a-b%', new ObjectId()];
  for (const base of given) await engine.add({ base, type: 'my-type', text: 'Crème' });
  const terms = await engine.commonTerms();
  const guess = (phrase, options = {}) => [
    ...guessResults(phrase, options, terms, { objectId: (hex) => new ObjectId(hex) }).values(),
  ];
  expect(guess('cre').map(({ base }) => base)).toEqual(expect.arrayContaining(given));
  expect(guess('creme')[0]).toMatchObject({ interim: true, type: 'my-type' });
  expect([guess('rye'), guess('-creme'), guess('creme', { filter: { a: 1 } })]).toEqual([
    [],
    [],
    [],
  ]);
});

test('dotted attributes nest for Minimongo', () => {
  const attributes = nested(
    Object.entries({ 'a.b': 1, 'a.c': 2, 'constructor.x': 3, '__proto__.y': 4 }),
  );
  expect(attributes).toEqual({ a: { b: 1, c: 2 }, constructor: { x: 3 } });
});

describe('access', () => {
  test.each([
    ['throws', () => Promise.reject(new Error('secret'))],
    ['returns nothing', () => undefined],
    ['returns true', () => true],
    ['holds undefined', ({ userId }) => ({ $or: [{ ownerId: userId }] })],
  ])('a restriction that %s refuses, and only the log says why', async (_, rule) => {
    const log = vi.fn();
    const access = new Access(log);
    access.restrict(rule);
    const error = await access.view(await open(), askOnce({})).catch((thrown) => thrown);
    expect(error.code).toBe('not-allowed');
    expect(error.message).not.toMatch(/secret|ownerId/);
    expect(log).toHaveBeenCalledOnce();
  });

  test("a type's rule narrows that type, refuses all if it fails, and hides the type when it goes", async () => {
    const engine = await open();
    for (const [type, base] of [
      ['post', 'a'],
      ['post', 'b'],
      ['card', 'c'],
    ])
      await engine.add({ type, base, text: 'rye' });
    const access = new Access(() => {});
    const seenBy = async (userId) => found(await access.view(engine, askOnce({ userId })), 'rye');
    const close = access.restrictType(
      'post',
      ruleOf('restrict', ({ userId }) => ({ _id: userId.at(0) })),
    );
    expect(await seenBy('ada')).toEqual(['a', 'c']);
    for (const userId of [null, ''])
      await expect(seenBy(userId)).rejects.toMatchObject({ code: 'not-allowed' });
    access.restrict({ _id: { $ne: 'c' } });
    expect(await seenBy('ada')).toEqual(['a']);
    close();
    expect(await seenBy('ada')).toEqual([]);
  });

  test('without a restriction everything is public, and false hides everything', async () => {
    const engine = await fill(await open(), { a: 'rye' });
    const access = new Access();
    expect(await bases(await access.view(engine, askOnce({})), 'rye')).toEqual(['a']);
    access.restrict(() => false);
    expect(await bases(await access.view(engine, askOnce({})), 'rye')).toEqual([]);
  });

  test('insecure allows writes until there is a rule, and never configure', async () => {
    const access = new Access();
    const may = (...call) =>
      access.permit(...call).then(
        () => true,
        ({ code }) => code,
      );
    expect([await may('add', true), await may('add', false), await may('configure', true)]).toEqual(
      [true, 'not-allowed', 'not-allowed'],
    );
    access.allow({ remove: async (userId) => userId === 'ada' });
    expect([
      await may('add', true),
      await may('remove', true, 'bob'),
      await may('remove', false, 'ada'),
    ]).toEqual(['not-allowed', 'not-allowed', true]);
    expect(() => access.allow({ insert: () => true })).toThrow('"insert"');
  });
});
