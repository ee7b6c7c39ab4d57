import { expect, onTestFinished, test } from 'vitest';
import { LiveQueries } from '../../src/live/live-queries';
import { fill, gate } from '../support/engines.mjs';
import { openSemantic } from '../support/meaning.mjs';

function subscribe(engine, view, phrase, options) {
  const live = new LiveQueries(engine.watch, { pauseMillis: 5, restFactor: 1 });
  const open = { runs: 0 };
  const run = () => (open.runs++, view.trackSearch(phrase, options));
  const { first, stop } = live.subscribe({
    job: async () => ({ key: phrase, run }),
    answer: ({ results }) => (open.bases = results.map(({ base }) => base).sort()),
    fail: (error) => (open.bases = error),
  });
  onTestFinished(stop);
  return first.then(() => open);
}

test('a phrase is embedded once, however many ask at a time', async () => {
  const { engine, asked } = await openSemantic();
  await Promise.all([1, 2, 3].map((limit) => engine.search('dog', { limit })));
  await engine.search('dog -cat', { cache: false });
  expect(asked.query).toEqual(['dog']);
});

test('an open search follows new vectors, and never embeds its phrase again', async () => {
  const { engine, asked } = await openSemantic({ limits: { phraseCacheBytes: 1 } });
  const open = await subscribe(engine, engine.unrestricted, 'dog');
  await fill(engine, { a: 'puppy' });
  await expect.poll(() => open.bases).toEqual(['a']);
  await fill(engine, { b: 'hound' });
  await engine.remove({ base: 'a' });
  await expect.poll(() => open.bases).toEqual(['b']);
  expect(asked.query).toEqual(['dog']);
});

test("new vectors rerun neither a search by words nor another user's", async () => {
  const { engine, asked } = await openSemantic();
  await fill(engine, { own: { text: 'hound', attributes: { owner: 'ada' } } });
  await engine.embedded();
  const slow = gate();
  asked.before = (_, kind) => (kind === 'document' ? slow : undefined);
  await fill(engine, { other: { text: 'puppy', attributes: { owner: 'bo' } } });
  const all = await Promise.all([
    subscribe(engine, engine.restrict({ owner: 'ada' }), 'dog'),
    subscribe(engine, engine.unrestricted, 'dog', { semantic: false }),
    subscribe(engine, engine.restrict({ owner: 'bo' }), 'dog'),
  ]);
  slow.open();
  await expect.poll(() => all[2].bases).toEqual(['other']);
  expect(all.map(({ runs }) => runs)).toEqual([1, 1, 2]);
});

test('an open search that had to go by words tries again by itself, and reruns no other', async () => {
  const { engine, asked } = await openSemantic();
  await fill(engine, { a: 'puppy' });
  await engine.embedded();
  const other = await subscribe(engine, engine.unrestricted, 'hound');
  asked.before = () => Promise.reject(new Error('No'));
  const open = await subscribe(engine, engine.unrestricted, 'dog');
  expect(open.bases).toEqual([]);
  asked.before = () => {};
  await expect.poll(() => open.bases).toEqual(['a']);
  expect(other.runs).toBe(1);
});
