import { expect, test } from 'vitest';
import { Manifest } from '../../../src/index/commit/manifest';
import { RecordSet } from '../../../src/index/encoding/record-set';
import { DEFAULT_TUNING } from '../../../src/index/tuning';
import { MemoryStore } from '../../../src/store/memory-store';
import { MongoStore } from '../../../src/store/mongo-store';
import { intercept, newDb, open } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';
import { messages, SMALL, stateIn } from '../../support/teams.mjs';

const blob = (id) => ({ collection: 'records', id, bytes: 1, head: 1, version: '' });
const listed = ({ segments, vectors }) => ({
  segments: segments
    .map(({ id, components, deleted }) => [id, components.map((each) => each.id), deleted.encode()])
    .sort(),
  packs: vectors?.packs.map(({ id }) => id),
});

test.each(seeds(2))(
  'every server reads the same list, and commits write little of it (seed %i)',
  async (seed) => {
    const { below, pick, some } = random(seed);
    const store = new MemoryStore();
    let bytes = 0;
    const counting = intercept(store, (name, call, [, written]) => {
      if (name === 'swapManifest') bytes += written.layout.length;
      if (name === 'writePages') for (const { data } of written) bytes += data.length;
      return call();
    });
    const tuning = { ...DEFAULT_TUNING, patchLength: 1000 };
    const servers = [await Manifest.open(counting, tuning), await Manifest.open(counting, tuning)];
    const changed = (segments, change) => {
      const one = pick(segments);
      return segments.flatMap((each) => (each === one ? change(each) : each));
    };
    const COMMITS = 600;
    for (let step = 0; step < COMMITS; step++) {
      const server = pick(servers);
      const { segments, vectors } = await server.refresh();
      const id = `b${step}`;
      const added = () => ({
        segments: [
          ...segments,
          { id, count: 999, records: blob(id), components: [], deleted: RecordSet.EMPTY },
        ],
      });
      const change = pick([
        added,
        added,
        added,
        () => ({ segments: changed(segments, () => []) }),
        () => ({ segments: changed(segments, (s) => ({ ...s, components: [blob(id)] })) }),
        () => ({
          segments: changed(segments, (s) => ({
            ...s,
            deleted: s.deleted.with(some(1, 40, () => below(99))),
          })),
        }),
        () => ({ vectors: { packs: [...(vectors?.packs.slice(below(2)) ?? []), blob(id)] } }),
      ])();
      await server.commit((state) => ({ ...state, ...change }));
      if (step % 20 > 0) continue;
      for (const state of [
        await stateIn(store),
        await servers[0].refresh(),
        await servers[1].refresh(),
      ])
        expect(listed(state)).toEqual(listed(server.state));
    }
    const { segments, layers } = await stateIn(store);
    expect(segments.length).toBeGreaterThan(120);
    expect(layers.length).toBeLessThanOrEqual(4);
    expect(bytes / COMMITS).toBeLessThan(2000);
  },
);

async function layered(store) {
  const engine = await open({}, { store, tuning: SMALL });
  await engine.addMany(messages(400, 1));
  expect((await stateIn(store)).layers.length).toBeGreaterThan(0);
  return engine;
}

test('layers that are replaced are deleted, and the others are kept', async () => {
  const store = new MongoStore(await newDb(), 'spomet');
  await (await layered(store)).close();
  const { segments, layers } = await stateIn(store);
  const named = [...segments.map(({ id }) => id), ...layers.map(({ blob }) => blob.id)];
  expect(await store.listBlobs('records')).toEqual(named.sort());
});

test('a server that finds a layer replaced reads the later manifest', async () => {
  const store = new MemoryStore();
  const writer = await layered(store);
  let overtake = async () => {
    overtake = undefined;
    await writer.addMany(messages(400, 1, 400));
    await writer.close();
  };
  const slow = intercept(store, async (name, call) => {
    if (name === 'readPages') await overtake?.();
    return call();
  });
  expect((await (await open({}, { store: slow })).search('rye')).total).toBe(800);
});

test('a lost layer is an error that names the remedy', async () => {
  const store = new MemoryStore();
  await (await layered(store)).close();
  await store.deleteBlobs('records', [(await stateIn(store)).layers[0].blob.id]);
  await expect(open({}, { store })).rejects.toMatchObject({
    code: 'damaged-index',
    message: expect.stringContaining('restore a backup'),
  });
});
