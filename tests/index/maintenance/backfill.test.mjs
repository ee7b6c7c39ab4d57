import { expect, onTestFinished, test, vi } from 'vitest';
import { MongoStore } from '../../../src/store/mongo-store';
import { intercept, newDb, open } from '../../support/engines.mjs';

const digits = (version) => ({
  name: 'digits',
  version,
  tokenize: (text) => Array.from(text.matchAll(/\d+/g), (m) => ({ token: m[0], pos: m.index })),
});
const batch = (name) =>
  Array.from({ length: 120 }, (_, i) => ({ base: `${name} ${i}`, text: `rye x${i}x` }));
const ONLY_DIGITS = { indexNames: ['digits'], cache: false };

test('a search does not chase the segments that an older server goes on writing', async () => {
  const db = await newDb();
  const old = await open({ db });
  await old.addMany(batch('first'));
  // Whenever the new server has filled a segment, the old one has written another.
  let batches = 0;
  const store = intercept(new MongoStore(db, 'spomet'), async (name, call, [collection]) => {
    if (name === 'writePages' && collection === 'digits' && batches < 50)
      await old.addMany(batch(++batches));
    return call();
  });
  const engine = await open({ indexers: [digits(1)] }, { store });
  const atStart = batches + 1;
  expect((await engine.search('7', ONLY_DIGITS)).total).toBeGreaterThanOrEqual(atStart);
  expect(batches).toBeLessThan(10);
  const acknowledged = batches + 1;
  expect((await engine.search('7', ONLY_DIGITS)).total).toBeGreaterThanOrEqual(acknowledged);
  batches = 50;
});

test.each([0, 2])(
  'servers with three versions stop rebuilding a segment of %i hours',
  async (hours) => {
    const db = await newDb();
    const engines = [await open({ db, indexers: [digits(1)] })];
    await engines[0].addMany(batch('first'));
    const { now } = Date;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + hours * 3_600_000);
    onTestFinished(() => clock.mockRestore());
    for (const version of [2, 3]) engines.push(await open({ db, indexers: [digits(version)] }));
    async function stampAfterSearches() {
      for (const engine of engines) expect((await engine.search('7', ONLY_DIGITS)).total).toBe(1);
      return (await db.collection('spomet_manifest').findOne()).stamp;
    }
    // The third version takes the place of an old first one, whose server then builds it once more.
    for (let round = 0; round < (hours > 0 ? 2 : 1); round++) await stampAfterSearches();
    expect(await stampAfterSearches()).toBe(await stampAfterSearches());
  },
);
