import { describe, expect, test } from 'vitest';
import { MemoryStore } from '../../src/store/memory-store';
import { VECTORS_COLLECTION } from '../../src/store/store';
import { bases, fill, gate, intercept, newDb, open } from '../support/engines.mjs';
import { numbered, openSemantic, testModel } from '../support/meaning.mjs';

const semanticOf = async (engine) => (await engine.status()).semantic;

const FAULTS = [
  ['throws', () => Promise.reject(new Error('Quota exceeded')), 'Quota exceeded'],
  ['hangs', () => gate(), 'no answer in 200 ms'],
  ['gives vectors of another size', (texts) => texts.map(() => [1, 2]), 'wrong size: 2 numbers'],
  ['gives too few vectors', () => [], 'wrong size: 0 vectors'],
  ['gives no numbers', (texts) => texts.map(() => [NaN]), 'finite numbers; got NaN'],
  ['gives no list', () => ({ data: [] }), 'an array of vectors; got an object'],
];

describe.each(FAULTS)('when embed %s', (_, fault, cause) => {
  async function broken() {
    const warnings = [];
    const { engine, asked } = await openSemantic(
      { semantic: { queryMillis: 200, batchMillis: 200 }, onWarning: (w) => warnings.push(w) },
      { tuning: { hopelessMillis: 300 } },
    );
    await fill(engine, { a: 'puppy', b: 'dog' });
    await expect.poll(async () => (await semanticOf(engine)).state).toBe('embedded');
    asked.before = fault;
    return { engine, warnings, mend: () => (asked.before = () => {}) };
  }

  test('a search goes by words and says so, until embed works again', async () => {
    const { engine, warnings, mend } = await broken();
    expect(await engine.search('dog')).toMatchObject({ total: 1, stats: { semantic: 'failed' } });
    expect(await semanticOf(engine)).toMatchObject({
      state: 'failing',
      error: expect.stringContaining(cause),
    });
    expect(warnings).toMatchObject([{ message: expect.stringContaining(cause) }]);
    mend();
    await expect
      .poll(() => engine.search('dog'))
      .toMatchObject({ total: 2, stats: { semantic: 'used' } });
    expect((await semanticOf(engine)).error).toBeNull();
  });

  test('embedded rejects with the cause, and the backlog is worked off later', async () => {
    const { engine, mend } = await broken();
    await fill(engine, { c: 'hound' });
    await expect(engine.embedded()).rejects.toMatchObject({
      code: 'embedding-failed',
      message: expect.stringContaining(cause),
    });
    mend();
    await expect.poll(() => semanticOf(engine)).toMatchObject({ state: 'embedded', done: 3 });
  });
});

test('texts that the model refuses keep no other from its vector, and one is named', async () => {
  const { engine, asked } = await openSemantic();
  asked.before = (texts) => {
    if (texts.some((text) => text.includes('refused'))) throw new Error('Refused');
  };
  await engine.addMany(numbered(60, (i) => `${i < 20 ? 'refused' : 'puppy'} n${i}`));
  await expect
    .poll(() => semanticOf(engine))
    .toMatchObject({
      done: 40,
      error: expect.stringMatching(/^For the record \d+ of "default", embed failed: Refused$/),
    });
  await Promise.all(Array.from({ length: 20 }, (_, base) => engine.remove({ base })));
  await expect.poll(() => semanticOf(engine)).toMatchObject({ state: 'embedded', error: null });
});

test('vectors that could not be stored are kept, and not made again', async () => {
  let failures = 3;
  const store = intercept(new MemoryStore(), (name, call, [collection]) => {
    const fails = name === 'writePages' && collection === VECTORS_COLLECTION && failures-- > 0;
    return fails ? Promise.reject(new Error('Disk full')) : call();
  });
  const { engine, asked } = await openSemantic({}, { store });
  await fill(engine, { a: 'puppy' });
  await engine.embedded();
  expect([failures, asked.document]).toEqual([-1, ['puppy']]);
});

test('with a lost page of vectors, searches go by words until reindex has them made again', async () => {
  const db = await newDb();
  const before = await fill((await openSemantic({ db })).engine, { a: 'puppy' });
  await before.embedded();
  await before.close();
  await db.collection(`spomet_${VECTORS_COLLECTION}`).deleteMany({});
  const { engine } = await openSemantic({ db });
  expect(await engine.search('puppy')).toMatchObject({ total: 1, stats: { semantic: 'failed' } });
  expect((await semanticOf(engine)).error).toContain('Run reindex()');
  expect((await engine.check()).problems).toEqual([expect.stringContaining('Run reindex()')]);
  await engine.reindex();
  await engine.embedded();
  expect([(await engine.check()).ok, await bases(engine, 'dog')]).toEqual([true, ['a']]);
});

test('an outage while there is nothing to embed leaves no error behind', async () => {
  let isAway = false;
  const store = intercept(new MemoryStore(), (_, call) =>
    isAway ? Promise.reject(new Error('Away')) : call(),
  );
  const warnings = [];
  const { engine } = await openSemantic({ onWarning: (each) => warnings.push(each) }, { store });
  await (await fill(engine, { a: 'puppy' })).embedded();
  isAway = true;
  await expect.poll(() => warnings).not.toEqual([]);
  isAway = false;
  await expect.poll(() => semanticOf(engine)).toMatchObject({ state: 'embedded', error: null });
});

test('a call that is given up has its signal aborted', async () => {
  const signals = [];
  const embed = (_, { signal }) => gate(signals.push(signal));
  await fill((await openSemantic({ semantic: { embed, batchMillis: 20 } })).engine, { a: 'puppy' });
  await expect.poll(() => signals[0]?.aborted).toBe(true);
});

test('closing ends a wait for vectors', async () => {
  const { engine, asked } = await openSemantic();
  asked.before = () => Promise.reject(new Error('No'));
  await fill(engine, { a: 'puppy' });
  const waiting = engine.embedded().catch(({ code }) => code);
  await engine.close();
  expect(await waiting).toBe('closed');
});

describe('wrong arguments', () => {
  const { semantic } = testModel();

  test.each([
    [{ embed: semantic.embed }, 'semantic.model must be'],
    [{ model: 'm' }, 'semantic.embed must be a function'],
    [{ ...semantic, share: 2 }, 'semantic.share must be a number from 0 to 1'],
    [{ ...semantic, batchSize: 0 }, 'semantic.batchSize must be'],
    [{ ...semantic, queryMillis: Infinity }, 'semantic.queryMillis must be'],
    [{ ...semantic, size: 3 }, 'Unknown key "size"'],
  ])('the option %j is refused', async (given, message) => {
    await expect(open({ semantic: given })).rejects.toThrow(message);
  });

  test.each([
    [(engine) => engine.search('dog', { semantic: 1.5 }), 'a number from 0 to 1; got 1.5'],
    [(engine) => engine.similar('a'), 'the record must be an object'],
    [(engine) => engine.similar({ type: 'post' }), 'base must be'],
    [(engine) => engine.similar({ base: 1 }, { match: 'all' }), 'Unknown key "match"'],
    [(engine) => engine.embedded({ onProgress: 1 }), 'onProgress must be a function'],
  ])('%s is refused', async (call, message) => {
    await expect(call(await open({ semantic }))).rejects.toThrow(message);
  });

  test.each([
    (engine) => engine.search('dog', { semantic: 0.5 }),
    (engine) => engine.similar({ base: 1 }),
    (engine) => engine.embedded(),
  ])('%s needs the option', async (call) => {
    await expect(call(await open())).rejects.toThrow('give the engine the option semantic');
  });
});
