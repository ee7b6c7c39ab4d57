import { expect, test } from 'vitest';
import { cutIntoPages } from '../../../src/index/pages/blob';
import { MemoryStore } from '../../../src/store/memory-store';
import { intercept, newDb, open, steady } from '../../support/engines.mjs';
import { random, SOAK } from '../../support/random.mjs';

const SPECS = Array.from({ length: 300 }, (_, base) => ({
  base,
  text: `sourdough rye bread w${base}`,
  attributes: { n: base % 3 },
}));
const search = async (engine) =>
  steady(await engine.search('ryebread dough bre', { facets: ['n'], limit: 300 }));

const HARMS = {
  missing: (pages, { _id }) => pages.deleteOne({ _id }),
  flipped(pages, { _id, data }) {
    data.buffer[data.buffer.length >> 1] ^= 1;
    return pages.updateOne({ _id }, { $set: { data } });
  },
  'cut short': (pages, { _id, data }) =>
    pages.updateOne({ _id }, { $set: { data: data.buffer.subarray(1) } }),
  'of another type': (pages, { _id }) => pages.updateOne({ _id }, { $set: { data: 'text' } }),
};

async function damaged(collection, harm) {
  const db = await newDb();
  const writer = await open({ db });
  await writer.addMany(SPECS);
  const answer = await search(writer);
  const pages = db.collection(`spomet_${collection}`);
  await HARMS[harm](pages, await pages.findOne());
  return { writer, answer, engine: await open({ db }) };
}

const cases = ['columns', 'fullword', 'threegram', 'wordgroup', 'custom'].flatMap((collection) =>
  Object.keys(HARMS).map((harm) => [collection, harm]),
);

test.each(cases)(
  'a page of %s that is %s gives an error that names reindex, which repairs it',
  async (collection, harm) => {
    const { engine, writer, answer } = await damaged(collection, harm);
    await expect(search(engine)).rejects.toMatchObject({
      code: 'damaged-index',
      message: expect.stringContaining('reindex()'),
    });
    expect(await writer.check()).toMatchObject({
      ok: false,
      problems: [expect.stringContaining(collection)],
    });
    await engine.reindex();
    expect(await search(engine)).toEqual(answer);
    expect((await engine.check()).ok).toBe(true);
  },
);

test('damaged texts are given up only when asked, and only those on the page', async () => {
  const { engine } = await damaged('records', 'flipped');
  await expect(search(engine)).rejects.toThrow('dropUnreadable');
  await expect(engine.reindex()).rejects.toMatchObject({ code: 'damaged-index' });
  const { dropped } = await engine.reindex({ dropUnreadable: true });
  expect(dropped > 0 && dropped < 60).toBe(true);
  expect((await search(engine)).total).toBe(300 - dropped);
});

test.each([
  ['every page', {}, 0],
  ['two pages', { _id: /:[24]$/ }, 100],
])(
  'a segment without its columns and %s of its texts is repaired, and no removed record returns',
  async (_, lost, least) => {
    const db = await newDb();
    const writer = await open({ db });
    await writer.addMany(SPECS);
    const removed = [0, 20, 150, 280, 299];
    for (const base of removed) await writer.remove({ base });
    await writer.close();
    await db.collection('spomet_columns').drop();
    await db.collection('spomet_records').deleteMany(lost);
    const engine = await open({ db });
    await expect(engine.reindex()).rejects.toThrow('dropUnreadable');
    const { dropped } = await engine.reindex({ dropUnreadable: true });
    const left = (await search(engine)).results.map(({ base }) => base);
    expect(left).toHaveLength(295 - dropped);
    expect(left.length).toBeGreaterThanOrEqual(least);
    expect(left.filter((base) => removed.includes(base))).toEqual([]);
    expect((await engine.check()).ok).toBe(true);
  },
);

test('fuzz: pages with a good checksum and any bytes end in an answer or an error, and check() tells', async () => {
  const { below, pick, some } = random(1);
  const store = new MemoryStore();
  await (await open({}, { store })).addMany(SPECS.slice(0, 30));
  for (let round = 0; round < 300 * SOAK; round++) {
    const collection = pick(['columns', 'fullword', 'threegram', 'wordgroup', 'custom']);
    const flips = some(1, 3, () => [below(1e6), 1 + below(255)]);
    const forging = intercept(store, async (name, call, [asked]) => {
      if (name !== 'readPages' || asked !== collection) return call();
      const [page] = await call();
      const data = Buffer.from(page.data);
      for (const [at, mask] of flips) data[at % data.length] ^= mask;
      return cutIntoPages({ id: page.id.split(':')[0], collection, bytes: data.length }, data);
    });
    const engine = await open({}, { store: forging });
    await search(engine).catch((error) => expect(error).toBeInstanceOf(Error));
    expect((await engine.check()).ok).toBe(false);
    await engine.close();
  }
});
