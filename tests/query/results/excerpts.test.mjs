import { expect, test } from 'vitest';
import { fill, open } from '../../support/engines.mjs';
import { openShop } from '../../support/shop.mjs';

const first = async (engine, ...search) => (await engine.search(...search)).results[0];
const plain = (text) => ({ text, matches: [] });

test('an excerpt is the marked passage of its path, or else its start', async () => {
  const body = `${'Filler words go here. '.repeat(30)}The sole is rubber.`;
  const engine = await fill(await open(), { a: { title: 'Boots', body } });
  const { excerpt, subDocs } = await first(engine, 'rubber', { excerpt: 'body' });
  expect(excerpt).toEqual(subDocs['body-1'].snippet);
  for (const phrase of ['boots', '']) {
    const start = (await first(engine, phrase, { excerpt: 'body', browse: true })).excerpt;
    expect(start).toMatchObject({ matches: [], passage: { start: 0, more: true } });
    expect(body.startsWith(`${start.text} `)).toBe(true);
  }
});

test('a record without the path gets an empty one, and without the option none', async () => {
  const engine = await openShop();
  expect((await first(engine, 'rain', { excerpt: 'body' })).excerpt).toEqual(plain(''));
  expect(Object.keys(await first(engine, 'rain', { title: false }))).not.toContain('title');
});

test('left to pick, it takes the title, and the best or longest other text', async () => {
  const engine = await fill(await open(), {
    a: { name: 'Boots', tag: 'brown', body: 'For long walks' },
  });
  const options = { title: true, excerpt: true, browse: true };
  expect(await first(engine, '', options)).toMatchObject({
    title: plain('Boots'),
    excerpt: plain('For long walks'),
  });
  expect(await first(engine, 'boots brown', options)).toMatchObject({
    title: { text: 'Boots', matches: [[0, 5]] },
    excerpt: { text: 'brown', matches: [[0, 5]] },
  });
  expect(await first(engine, '', { ...options, title: 'body' })).toMatchObject({
    excerpt: plain('Boots'),
  });
  expect(await first(engine, 'boots', { ...options, paths: ['name'] })).toMatchObject({
    excerpt: plain(''),
  });
});

test('of a path with several versions, the newest stands in', async () => {
  const engine = await openShop();
  await engine.add({ base: 'socks', path: 'body', text: 'Now in red.' });
  expect((await first(engine, 'socks', { excerpt: 'body' })).excerpt).toEqual(plain('Now in red.'));
});
