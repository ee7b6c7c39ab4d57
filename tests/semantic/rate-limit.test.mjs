import { expect, test, vi } from 'vitest';
import { RateLimit } from '../../src/semantic/rate-limit';
import { fill } from '../support/engines.mjs';
import { outcomeAfter } from '../support/faults/servers.mjs';
import { numbered, openSemantic } from '../support/meaning.mjs';

const HOUR = 3_600_000;
const semanticOf = async (engine) => (await engine.status()).semantic;
const refusal = (fields) => Object.assign(new Error('Slow down'), fields);

/** Gives a function that puts the clock forward. */
function movableClock() {
  const now = performance.now.bind(performance);
  let ahead = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now() + ahead);
  return (millis) => (ahead += millis);
}

/** An engine whose first calls of `embed` throw these errors. It notes the size of every call. */
async function failingWith(errors, tuning) {
  const warnings = [];
  const calls = [];
  const onWarning = ({ message }) => warnings.push(message);
  const { engine, asked } = await openSemantic({ onWarning }, { tuning });
  asked.before = (texts) => {
    calls.push(texts.length);
    if (errors.length > 0) throw errors.shift();
  };
  return { engine, calls, warnings };
}

test('a rate limit splits no batch, and is logged once', async () => {
  const errors = [{ retryAfterMillis: 5 }, { status: 429 }, { status: 429, message: 'Later' }];
  const { engine, calls, warnings } = await failingWith(errors.map(refusal));
  await engine.addMany(numbered(8, (i) => `puppy n${i}`));
  await engine.embedded();
  expect(calls).toEqual([8, 8, 8, 8]);
  expect(warnings).toEqual([expect.stringContaining('rate-limited')]);
});

test.each([
  ['a passage', () => {}],
  ['a phrase', (engine) => engine.search('hound')],
])('after %s was refused, embed is not called until the wait is over', async (_, begin) => {
  const skip = movableClock();
  const headers = new Headers({ 'Retry-After': '3600' });
  const errors = [refusal({ status: 429, headers })];
  const { engine, calls } = await failingWith(errors, { hopelessMillis: HOUR });
  await begin(engine);
  await fill(engine, { a: 'puppy', b: 'dog' });
  await expect
    .poll(() => semanticOf(engine))
    .toMatchObject({ state: 'failing', error: 'embed is rate-limited for 3600 s: Slow down' });

  skip(HOUR * 0.9);
  const embedded = engine.embedded();
  expect(await outcomeAfter(100, embedded)).toBe('pending');
  expect(await engine.search('dog')).toMatchObject({ total: 1, stats: { semantic: 'failed' } });
  expect(calls).toHaveLength(1);

  skip(HOUR * 0.1);
  await embedded;
  expect(await semanticOf(engine)).toMatchObject({ state: 'embedded', error: null });
  expect(await engine.search('dog')).toMatchObject({ total: 2, stats: { semantic: 'used' } });
});

test('a phrase that has its vector keeps its meaning during the wait', async () => {
  const errors = [];
  const { engine } = await failingWith(errors);
  await (await fill(engine, { a: 'puppy' })).embedded();
  await engine.search('dog');
  errors.push(refusal({ retryAfterMillis: HOUR }));
  expect((await engine.search('hound')).stats.semantic).toBe('failed');
  expect(await engine.search('dog')).toMatchObject({ total: 1, stats: { semantic: 'used' } });
});

test('embedded outlasts a wait that is longer than it bears a failure, even after one', async () => {
  const skip = movableClock();
  const errors = [new Error('Away'), refusal({ retryAfterMillis: 2 * HOUR })];
  const { engine } = await failingWith(errors, { hopelessMillis: HOUR });
  const embedded = (await fill(engine, { a: 'puppy' })).embedded();
  await expect.poll(async () => (await semanticOf(engine)).error).toContain('rate-limited');
  skip(1.5 * HOUR);
  expect(await outcomeAfter(100, embedded)).toBe('pending');
  skip(HOUR);
  await embedded;
});

test('embedded gives up on a rate limit that never ends, and blames no record', async () => {
  const { engine, asked } = await openSemantic({}, { tuning: { hopelessMillis: 20 } });
  const cause = refusal({ status: 429 });
  asked.before = () => Promise.reject(cause);
  await fill(engine, { a: 'puppy' });
  await expect(engine.embedded()).rejects.toMatchObject({
    name: 'SpometError',
    code: 'embedding-failed',
    message: expect.stringMatching(/^embed is rate-limited for \d+ s: Slow down$/),
    cause,
  });
});

function stoppedLimit() {
  const clock = { now: 0 };
  vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
  const limit = new RateLimit(100);
  const expectPause = (millis) => {
    clock.now += millis - 1;
    expect(limit.refusal).toBeDefined();
    clock.now += 1;
    expect(limit.refusal).toBeUndefined();
  };
  return { limit, expectPause };
}

test('a pause of no known length doubles once for calls that were refused together', () => {
  const { limit, expectPause } = stoppedLimit();
  for (const pause of [100, 200, 400]) {
    for (let call = 0; call < 3; call++) limit.refused(0);
    expectPause(pause);
  }
  limit.notRefused();
  limit.refused(0);
  expectPause(100);
});

test('a call that was under way cuts no pause short, and none is longer than a day', () => {
  const { limit, expectPause } = stoppedLimit();
  limit.refused(Infinity);
  limit.refused(5);
  limit.notRefused();
  expectPause(24 * HOUR);
});
