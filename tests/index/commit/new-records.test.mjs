import { expect, test } from 'vitest';
import { range } from '../../support/contexts.mjs';
import { intercept, onBothStores, open } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';

const byId = (a, b) => (a[0] < b[0] ? -1 : 1);

/** What adding the specs one by one gives, as `[docId, text]`. */
function documentsOf(specs) {
  const versions = new Map();
  return specs.map(({ type, base, path, text }) => {
    const name = `${type}-${base}-${path}`;
    versions.set(name, (versions.get(name) ?? 0) + 1);
    return [`${name}-${versions.get(name)}`, text];
  });
}

async function removeAll(engine) {
  const removed = [
    ...(await engine.remove({ type: 'a' })),
    ...(await engine.remove({ type: 'b' })),
  ];
  return removed.map(({ docId, text }) => [docId, text]);
}

onBothStores('a large batch', (newStore) => {
  test.each(seeds(1))(
    'adds to stored records, to those in the tail and to its own earlier ones (seed %i)',
    async (seed) => {
      const { below, pick } = random(seed);
      let written = 0;
      const draw = (count) =>
        range(count).map(() => ({
          type: pick(['a', 'a', 'b']),
          base: `r${below(6000)}`,
          path: pick(['title', 'text']),
          text: `rye w${written++}`,
        }));
      const store = await newStore();
      const engine = await open({}, { store, tuning: { segmentTerms: 700, idleMillis: 60_000 } });
      const batches = [draw(1100), draw(20), draw(1500)];
      for (const specs of batches) expect(await engine.addMany(specs)).toBe(specs.length);
      const records = new Set(batches.flat().map(({ type, base }) => `${type} ${base}`)).size;
      expect(await engine.check()).toEqual({ ok: true, records, problems: [] });
      expect((await removeAll(engine)).sort(byId)).toEqual(documentsOf(batches.flat()).sort(byId));
    },
  );

  test('makes one segment, also if a few of its records need edits', async () => {
    const store = await newStore();
    const engine = await open({}, { store, tuning: { idleMillis: 1 } });
    await engine.addMany([...range(1200), 7].map((base) => ({ base, text: 'rye' })));
    expect((await store.readManifest()).log).toEqual([]);
    expect(await store.listBlobs('records')).toHaveLength(1);
  });

  test('is committed in parts and in order if the records that it meets are too large', async () => {
    const store = await newStore();
    const specs = (text) => range(2400).map((n) => ({ type: 'a', base: `r${n}`, path: 'p', text }));
    const [first, second] = [specs('rye '.repeat(60)), specs('oat')];
    await (await open({}, { store })).addMany(first);
    let commits = 0;
    const counting = intercept(store, (name, call) => {
      if (name === 'swapManifest') commits++;
      return call();
    });
    const engine = await open({}, { store: counting, tuning: { segmentLength: 1_500_000 } });
    expect(await engine.addMany(second)).toBe(2400);
    expect(commits).toBeGreaterThan(1);
    expect((await removeAll(engine)).sort(byId)).toEqual(
      documentsOf([...first, ...second]).sort(byId),
    );
  });
});
