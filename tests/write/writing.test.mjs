import { ObjectId } from 'mongodb';
import { expect, test } from 'vitest';
import { bases, fill, found, onBothStores, open, steady, TINY } from '../support/engines.mjs';

onBothStores('writing', (newStore) => {
  const fresh = async (options, tuning) => open(options, { store: await newStore(), tuning });

  test('add fills in the defaults and numbers the versions', async () => {
    const engine = await fresh();
    expect(await engine.add({ base: 'a', text: 'rye' })).toEqual({
      base: 'a',
      text: 'rye',
      type: 'default',
      path: '/',
      version: 1,
    });
    expect((await engine.add({ base: 'a', text: 'rye flour' })).version).toBe(2);
    const { results, total } = await engine.search('rye');
    expect(total).toBe(1);
    expect(Object.keys(results[0].subDocs)).toEqual(['/-1', '/-2']);
  });

  test('a result has the documented shape', async () => {
    const engine = await fresh();
    await engine.add({ base: 'x7', type: 'post', path: 'title', text: 'Rye bread for beginners' });
    const {
      results: [result],
      ...answer
    } = await engine.search('bread');
    const phraseHash = 'dba7b12a19fe9d49fbb53d65c49bbce6';
    expect(result).toMatchObject({
      base: 'x7',
      type: 'post',
      attributes: {},
      phraseHash,
      interim: false,
      queried: expect.any(Date),
    });
    expect(result.subDocs).toEqual({
      'title-1': {
        docId: 'post-x7-title-1',
        path: 'title',
        version: 1,
        score: result.score,
        hits: [{ indexName: 'fullword', token: 'bread', pos: 4 }],
        snippet: { text: 'Rye bread for beginners', matches: [[4, 9]] },
      },
    });
    const stats = { timeMicros: expect.any(Number), scanned: 1, language: 'english' };
    expect(answer).toEqual({
      total: 1,
      facets: {},
      ranges: {},
      corrections: [],
      operators: [],
      phraseHash,
      cached: false,
      stats,
    });
  });

  test('bases and attributes come back as they went in', async () => {
    const engine = await fresh();
    const id = new ObjectId();
    const attributes = {
      id,
      when: new Date(5),
      none: null,
      odd: [NaN, -Infinity, 1.5, true, '\ud800'],
      'a.b': 1,
    };
    const given = [7, '7', id, id.toHexString(), '%n7', '__proto__', -1.5];
    for (const base of given) await engine.add({ base, text: 'rye', attributes });
    const { results } = await engine.search('rye');
    expect(results.map(({ base }) => base)).toEqual(expect.arrayContaining(given));
    expect(new Set(results.map(({ subDocs }) => subDocs['/-1'].docId)).size).toBe(given.length);
    for (const result of results) expect(result.attributes).toEqual(attributes);
  });

  test('keys of subDocs suit Minimongo, and dashes never make two documents one', async () => {
    const engine = await fresh();
    await engine.add({ type: 'a-b', base: 'c', path: '$x.y', text: 'rye' });
    await engine.add({ type: 'a', base: 'b-c', path: '$x.y', text: 'rye' });
    const subDocs = (await engine.search('rye')).results.map(
      (result) => result.subDocs['%24x%2Ey-1'],
    );
    expect(subDocs.map(({ path }) => path)).toEqual(['$x.y', '$x.y']);
    expect(subDocs[0].docId).not.toBe(subDocs[1].docId);
  });

  test('attributes are replaced by a write that has them, and kept by one that has not', async () => {
    const engine = await fresh();
    const now = async () => (await engine.search('rye')).results[0].attributes;
    await engine.add({ base: 1, text: 'rye', attributes: { a: 1, b: 2 } });
    await engine.replace({ base: 1, text: 'rye' });
    expect(await now()).toEqual({ a: 1, b: 2 });
    await engine.add({ base: 1, path: 'other', text: 'oat', attributes: { c: 3 } });
    expect(await now()).toEqual({ c: 3 });
  });

  test('replace removes the highest version, or the one named, or nothing', async () => {
    const engine = await fresh();
    const replace = (text, version) => engine.replace({ base: 'a', text }, version);
    expect((await replace('one')).removed).toBeNull();
    await engine.add({ base: 'a', text: 'two' });
    expect(await replace('three')).toMatchObject({
      added: { version: 3 },
      removed: { type: 'default', base: 'a', path: '/', version: 2 },
    });
    expect((await replace('four', 1)).removed.version).toBe(1);
    expect((await replace('five', 5)).removed).toBeNull();
    const { results } = await engine.search('one two three four five');
    expect(Object.keys(results[0].subDocs)).toEqual(['/-3', '/-4', '/-5']);
  });

  test.each([
    [{ type: 'post' }, 3],
    [{ base: 1 }, 3],
    [{ path: 'body' }, 1],
    [{ version: 1 }, 4],
    [{ type: 'post', base: 1 }, 2],
    [{ base: 1, path: 'title' }, 2],
    [{ base: '1' }, 0],
  ])('remove(%j) takes %i documents', async (selector, count) => {
    const engine = await fresh();
    const all = [
      ['post', 1, 'title'],
      ['post', 1, 'body'],
      ['post', 2, 'title'],
      ['page', 1, 'title'],
    ];
    for (const [type, base, path] of all) await engine.add({ type, base, path, text: 'rye' });
    const removed = await engine.remove(selector);
    expect(removed).toHaveLength(count);
    for (const document of removed) expect(document).toMatchObject(selector);
    expect((await engine.status()).documents).toBe(4 - count);
  });

  test('a removed document describes itself', async () => {
    const engine = await fill(await fresh(), { a: 'Rye and rye bread' });
    const [document] = await engine.remove({ base: 'a' });
    expect(document).toMatchObject({
      _id: 'default-a-text-1',
      docId: 'default-a-text-1',
      text: 'Rye and rye bread',
      dlength: 17,
      mostCommonTermCount: 2,
      created: expect.any(Date),
    });
    expect(document.indexTokens).toContainEqual({ indexName: 'fullword', token: 'bread', pos: 12 });
    expect(new Set(document.indexTokens.map(({ indexName }) => indexName)).size).toBe(4);
    expect(await bases(engine, 'rye')).toEqual([]);
  });

  test('writes that are not awaited apply in order, and a refused one spares the rest', async () => {
    const engine = await fresh({ limits: { recordLength: 50 } });
    const outcomes = await Promise.allSettled([
      engine.add({ base: 'a', text: 'first' }),
      engine.remove({ path: '/' }),
      engine.add({ base: 'a', text: 'second' }),
      engine.add({ base: 'b', text: 'x'.repeat(51) }),
      engine.replace({ base: 'a', text: 'third' }),
    ]);
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([
      undefined,
      undefined,
      undefined,
      'too-large',
      undefined,
    ]);
    expect(outcomes[1].value.map(({ text }) => text)).toEqual(['first']);
    expect(
      (await engine.remove({ base: 'a' })).map(({ text, version }) => [text, version]),
    ).toEqual([['third', 2]]);
  });

  test('addMany takes any iterable, reports progress and equals single adds', async () => {
    const specs = Array.from({ length: 150 }, (_, i) => ({
      base: i % 110,
      text: `rye ${'oat '.repeat(i % 7)}`,
    }));
    const [one, many] = [await fresh(), await fresh({}, TINY)];
    for (const spec of specs) await one.add(spec);
    const progress = [];
    const stream = (async function* () {
      yield* specs;
    })();
    expect(await many.addMany(stream, { onProgress: ({ done }) => progress.push(done) })).toBe(150);
    expect(progress).toEqual([40, 80, 120, 150]);
    const all = async (engine) => steady(await engine.search('rye oat', { limit: 200 }));
    expect(await all(many)).toEqual(await all(one));
  });

  test('one bad spec refuses a whole array, and a stream says how far it came', async () => {
    const engine = await fresh({}, TINY);
    const specs = [
      ...Array.from({ length: 100 }, (_, base) => ({ base, text: 'rye' })),
      { base: 1 },
    ];
    await expect(engine.addMany(specs)).rejects.toThrow(
      /specs\[100\]: text must be a string.*Nothing was added/,
    );
    expect((await engine.status()).records).toBe(0);
    await expect(engine.addMany(specs.values())).rejects.toThrow(/The first 80 were added/);
    expect((await engine.status()).records).toBe(80);
  });

  test('a record that grows too large in a later batch says how many specs were added', async () => {
    const engine = await fresh({ limits: { recordDocuments: 2 } }, TINY);
    const others = Array.from({ length: 50 }, (_, base) => ({ base, text: 'rye' }));
    const large = { base: 'large', text: 'oat' };
    await expect(engine.addMany([...others, large, large, large])).rejects.toThrow(
      /limits.recordDocuments.*The first 40 were added/,
    );
    expect((await engine.status()).records).toBe(40);
  });

  test('reset empties the index and frees its pages', async () => {
    const store = await newStore();
    const engine = await fill(await open({}, { store }), { a: 'rye', b: 'oat' });
    await engine.reset();
    expect(await engine.status()).toMatchObject({ records: 0, segments: 0 });
    expect(await store.listBlobs('records')).toEqual([]);
    expect((await engine.add({ base: 'a', path: 'text', text: 'rye' })).version).toBe(1);
  });

  test('reindex changes no answer, and searches and writes go on', async () => {
    const engine = await fresh({}, TINY);
    await engine.addMany(
      Array.from({ length: 200 }, (_, base) => ({ base, text: `rye w${base}` })),
    );
    let last;
    const reindexing = engine.reindex({ onProgress: (progress) => (last = progress) });
    for (let base = 0; base < 20; base++) {
      await engine.replace({ base, text: 'rye oat' });
      expect((await engine.search('rye')).total).toBe(200);
    }
    await reindexing;
    expect(last.done).toBe(last.total);
    expect(last.total).toBeGreaterThanOrEqual(180);
    expect((await engine.search('oat')).total).toBe(20);
    expect(await engine.check()).toEqual({ ok: true, records: 200, problems: [] });
  });

  test('a write on one server ends the cached answers of another', async () => {
    const store = await newStore();
    const [here, there] = [await open({}, { store }), await open({}, { store })];
    await fill(here, { a: 'rye' });
    const first = await there.search('rye');
    first.results[0].subDocs['text-1'].hits.length = 0;
    const second = await there.search('rye');
    expect([first.cached, second.cached]).toEqual([false, true]);
    expect(second.results[0].queried).toEqual(first.results[0].queried);
    expect(second.results[0].subDocs['text-1'].hits).toHaveLength(1);
    expect((await there.search('rye', { cache: false })).cached).toBe(false);
    expect((await there.search('rye', { limit: 5 })).cached).toBe(false);
    await fill(here, { b: 'rye' });
    expect(await there.search('rye')).toMatchObject({ cached: false, total: 2 });
  });

  test('a search with cache: false fills no cache', async () => {
    const engine = await fill(await fresh(), { a: 'rye' });
    await engine.search('rye', { cache: false });
    expect((await engine.search('rye')).cached).toBe(false);
  });

  test('a listener hears of a write on another server', async () => {
    const store = await newStore();
    const [here, there] = [await open({}, { store }), await open({}, { store })];
    let heard = 0;
    there.onChange(() => heard++);
    await fill(here, { a: 'rye' });
    await expect.poll(() => heard).toBe(1);
  });

  test('a restart rebuilds nothing', async () => {
    const store = await newStore();
    await (await fill(await open({}, { store }), { a: 'rye', b: 'rye oat' })).close();
    const before = await store.readManifest();
    const engine = await open({ weights: { text: 5 }, synonyms: [['rye', 'secale']] }, { store });
    expect(await found(engine, 'secale')).toEqual(['a', 'b']);
    await engine.close();
    expect(await store.readManifest()).toEqual(before);
    await expect(engine.search('rye')).rejects.toMatchObject({ code: 'closed' });
  });

  test('caches too small for one page still give whole answers', async () => {
    const limits = {
      textCacheBytes: 1,
      pageCacheBytes: 1,
      listCacheBytes: 1,
      decodedCacheBytes: 1,
      scopeCacheBytes: 1,
      resultCacheBytes: 1,
    };
    const specs = Array.from({ length: 300 }, (_, base) => ({
      base,
      text: `rye bread w${base}`,
      attributes: { n: base % 3 },
    }));
    const answers = [];
    for (const engine of [await fresh({ limits }, TINY), await fresh()]) {
      await engine.addMany(specs);
      await engine.remove({ base: 4 });
      const view = engine.restrict({ n: { $gt: 0 } });
      answers.push([
        steady(await view.search('rye braed', { facets: ['n'], excludes: [1], filter: { n: 1 } })),
        await view.suggest('w1'),
        await view.commonTerms(3),
        steady(await view.search('"rye bre"', { exact: true })),
      ]);
    }
    expect(answers[0][0].total).toBe(98);
    expect(answers[0]).toEqual(answers[1]);
  });
});
