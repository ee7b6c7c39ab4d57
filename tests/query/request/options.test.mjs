import { expect, test } from 'vitest';
import { bases, fill, found, marks, onBothStores, open, TINY } from '../../support/engines.mjs';

onBothStores('search options', (newStore) => {
  const shop = async (options) =>
    fill(await open(options, { store: await newStore() }), {
      a: {
        title: 'rye',
        body: 'oat',
        attributes: { price: 3, tags: ['x', 'y', 'x'], 'maker.name': 'Ada' },
      },
      b: { title: 'oat', body: 'rye', attributes: { price: 1, tags: ['y'] } },
      c: { title: 'oat', body: 'rye and more words', attributes: { price: 1 } },
    });

  test('weights decide between paths, and change without reindexing', async () => {
    const engine = await shop({ weights: { title: 10 } });
    expect(await bases(engine, 'rye')).toEqual(['a', 'b', 'c']);
    engine.configure({ weights: { body: 10 } });
    expect(await bases(engine, 'rye')).toEqual(['b', 'c', 'a']);
  });

  test('types, paths and excludes narrow the search', async () => {
    const engine = await shop();
    await engine.add({ type: 'page', base: 'a', path: 'body.intro', text: 'rye' });
    expect((await engine.search('rye', { types: ['page'] })).results).toMatchObject([
      { type: 'page' },
    ]);
    expect(await found(engine, 'rye', { paths: ['body'] })).toEqual(['a', 'b', 'c']);
    const { results } = await engine.search('rye oat', { paths: ['title'] });
    expect(results.flatMap(({ subDocs }) => Object.keys(subDocs))).toEqual([
      'title-1',
      'title-1',
      'title-1',
    ]);
    expect(await engine.search('rye', { excludes: ['a', 'c'] })).toMatchObject({
      total: 1,
      results: [{ base: 'b' }],
    });
    expect(await found(engine, 'rye', { types: [] })).toEqual([]);
  });

  test('sort takes several keys, and ties go by relevance', async () => {
    const engine = await shop();
    expect(await bases(engine, 'rye', { sort: { price: 1 } })).toEqual(['b', 'c', 'a']);
    expect(await bases(engine, 'rye', { sort: { price: 1, score: 1 } })).toEqual(['c', 'b', 'a']);
    expect(await bases(engine, 'rye', { sort: { field: 'price', direction: -1 } })).toEqual([
      'a',
      'b',
      'c',
    ]);
  });

  test('facets count all matches, and project picks attributes', async () => {
    const engine = await shop();
    expect(
      (await engine.search('rye', { limit: 0, facets: ['tags', 'price', 'constructor'] })).facets,
    ).toEqual({
      tags: [
        { value: 'y', count: 2 },
        { value: 'x', count: 1 },
      ],
      price: [
        { value: 1, count: 2 },
        { value: 3, count: 1 },
      ],
      constructor: [],
    });
    const first = async (project) =>
      (await engine.search('rye', { project, filter: { price: 3 } })).results[0].attributes;
    expect(await first({ maker: 1 })).toEqual({ 'maker.name': 'Ada' });
    expect(await first({ tags: 0, 'maker.name': 0 })).toEqual({ price: 3 });
  });

  test('pages of ties never repeat or skip, even across a rebuild', async () => {
    const engine = await open({}, { store: await newStore(), tuning: TINY });
    for (let base = 0; base < 70; base++) await engine.add({ base, text: 'rye' });
    const seen = [];
    for (let offset = 0; offset < 80; offset += 9) {
      const { results, total } = await engine.search('rye', { offset, limit: 9 });
      expect(total).toBe(70);
      seen.push(...results.map(({ base }) => base));
      if (offset === 27) await engine.reindex();
    }
    expect(seen.sort((a, b) => a - b)).toEqual([...Array(70).keys()]);
  });

  test('a snippet is the passage with most of the words', async () => {
    const filler = 'Lorem ipsum dolor sit amet. '.repeat(40);
    const text = `volcano ${filler} The volcano covered Iceland in ash. ${filler} iceland`;
    const [result] = (await (await fill(await shop(), { d: text })).search('volcano iceland'))
      .results;
    const { snippet } = result.subDocs['text-1'];
    expect(marks(result)).toEqual(['volcano', 'Iceland']);
    expect(text.substr(snippet.passage.start - 1, snippet.text.length + 2)).toBe(
      ` ${snippet.text} `,
    );
  });
});
