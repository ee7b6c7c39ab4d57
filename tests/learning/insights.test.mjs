import { ObjectId } from 'mongodb';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Manifest } from '../../src/index/commit/manifest';
import { Counter } from '../../src/learning/counter';
import { MongoStore } from '../../src/store/mongo-store';
import { fill, gate, intercept, newDb, onBothStores, open } from '../support/engines.mjs';
import { random, seeds } from '../support/random.mjs';

const DAY = 86_400_000;
const SHOP = { sofa: 'Green sofa', lamp: 'Desk lamp' };
const listed = (list) => list.map(({ phrase, count, opens }) => `${phrase} ${count} ${opens}`);
const storedCounts = (db) => db.collection('spomet_learning.counts').find().toArray();

async function times(count, act) {
  for (let i = 0; i < count; i++) await act(i);
}

function setDate(millis) {
  vi.useFakeTimers({ toFake: ['Date'], now: millis });
  onTestFinished(() => vi.useRealTimers());
}

onBothStores('insights', (newStore) => {
  const shop = async (insights = true) =>
    fill(await open({ insights }, { store: await newStore() }), SHOP);

  test('list the commonest, the missed and the unopened, but no rare phrase', async () => {
    const engine = await shop();
    for (const phrase of ['sofa', ' SOFA ', 'Sofa', 'sofa\n']) await engine.search(phrase);
    await engine.countOpen({ phrase: 'Sofa', base: 'sofa' });
    await times(3, () => engine.search('desk  lamp'));
    await times(3, () => engine.restrict({}).search('__proto__'));
    await times(2, () => engine.search('my secret'));
    const { searches, byDay, top, missed, unopened } = await engine.insights({ days: 7 });
    expect([searches, byDay.length, byDay.at(-1)]).toEqual([
      12,
      7,
      { day: new Date().toJSON().slice(0, 10), count: 12, missed: 5 },
    ]);
    expect([top, missed, unopened].map(listed)).toEqual([
      ['sofa 4 1', '__proto__ 3 0', 'desk lamp 3 0'],
      ['__proto__ 3 0'],
      ['desk lamp 3 0'],
    ]);
  });

  test('pass over keystrokes, later pages, suggestions and empty phrases', async () => {
    const engine = await shop();
    await engine.search('so', { count: false });
    await engine.search('sofa', { offset: 20 });
    await engine.search(' ', { browse: true });
    await engine.suggest('so');
    expect((await engine.insights()).searches).toBe(0);
  });

  test('expire after their days, and add up until then', async () => {
    const engine = await shop({ days: 3, leastSearches: 2 });
    const start = Date.now();
    const topOn = async (day, options) => {
      setDate(start + day * DAY);
      return listed((await engine.insights(options)).top);
    };
    await engine.search('sofa');
    expect(await topOn(1)).toEqual([]);
    await engine.search('sofa');
    expect([await topOn(2), await topOn(2, { days: 2 }), await topOn(3, { days: 99 })]).toEqual([
      ['sofa 2 0'],
      [],
      [],
    ]);
    expect(await topOn(2), 'the first day is deleted').toEqual([]);
  });
});

test('without the option nothing is stored, and asking says how to turn them on', async () => {
  const db = await newDb();
  const engine = await fill(await open({ db }), SHOP);
  expect((await engine.search('sofa')).stats).not.toHaveProperty('insights');
  await engine.countOpen({ phrase: 'sofa', base: 'sofa' });
  await expect(engine.insights()).rejects.toThrow('turn on the option insights');
  await engine.close();
  expect(await db.listCollections({ name: /learning/ }).toArray()).toEqual([]);
});

test('a visitor counts once for a phrase, for few phrases, and is not stored', async () => {
  const db = await newDb();
  const engine = await fill(await open({ db, insights: { leastSearches: 1 } }), SHOP);
  await times(9, (i) => engine.search('sofa', { visitor: `visitor ${i % 2}` }));
  await times(9, () => engine.countOpen({ phrase: 'sofa', base: 'sofa', visitor: 'visitor 0' }));
  expect(listed((await engine.insights()).top)).toEqual(['sofa 2 1']);
  const client = engine.unrestricted.by('visitor 2');
  await times(600, (i) => client.search(`${i}`, { visitor: `forged ${i}` }));
  expect((await engine.insights()).searches).toBe(502);
  expect(JSON.stringify(await storedCounts(db))).not.toMatch(/visitor|forged/);
});

test('a visitor may be any id, or nobody', async () => {
  const engine = await open({ insights: true });
  for (const visitor of [
    0,
    0,
    new ObjectId('a'.repeat(24)),
    new ObjectId('a'.repeat(24)),
    null,
    null,
  ])
    await engine.search('sofa', { visitor });
  expect((await engine.insights()).searches).toBe(4);
});

test('servers add to the same counts, by themselves and when they close', async () => {
  const db = await newDb();
  const tuning = { countMillis: 5 };
  const [reader, closing] = [
    await open({ db, insights: true }),
    await open({ db, insights: true }),
  ];
  const busy = await Promise.all([1, 2, 3].map(() => open({ db, insights: true }, { tuning })));
  await Promise.all([closing, ...busy].map((engine) => times(50, () => engine.search('sofa'))));
  await closing.close();
  await expect.poll(async () => listed((await reader.insights()).missed)).toEqual(['sofa 200 0']);
});

test('MongoDB deletes expired counts, also when no engine runs', async () => {
  const db = await newDb();
  const engine = await open({ db, insights: { days: 2 } });
  await engine.search('sofa');
  await engine.close();
  const [{ expires }] = await storedCounts(db);
  expect(expires).toEqual(new Date((Math.floor(Date.now() / DAY) + 2) * DAY));
  expect(await db.collection('spomet_learning.counts').indexes()).toContainEqual(
    expect.objectContaining({ key: { expires: 1 }, expireAfterSeconds: 0 }),
  );
});

test('one call erases all counts, also those that another server still holds', async () => {
  const db = await newDb();
  const [other, eraser] = [await open({ db, insights: true }), await open({ db })];
  await other.search('stored');
  await other.insights();
  await other.search('held');
  await eraser.eraseInsights();
  expect([(await other.insights()).searches, await storedCounts(db)]).toEqual([0, []]);
  await other.search('later');
  expect((await other.insights()).searches).toBe(1);
});

test('a search neither waits for the counts nor fails with them, and a lost answer counts nothing twice', async () => {
  const held = gate();
  let writes = 0;
  const store = intercept(new MongoStore(await newDb(), 'spomet'), async (name, call) => {
    if (name !== 'swapItem' || writes++ > 0) return call();
    await call();
    await held;
    throw new Error('The answer was lost.');
  });
  const engine = await fill(
    await open({ insights: true }, { store, tuning: { countMillis: 200 } }),
    SHOP,
  );
  await engine.search('sofa');
  await expect.poll(() => writes).toBe(1);
  await times(2, () => engine.search('sofa'));
  held.open();
  await expect
    .poll(async () => (await engine.status()).errors, { interval: 10 })
    .toEqual({ insights: 'The answer was lost.' });
  expect(listed((await engine.insights()).top)).toEqual(['sofa 3 0']);
});

test('counts that cannot be stored at the end are named in a warning', async () => {
  const store = intercept(new MongoStore(await newDb(), 'spomet'), (name, call) =>
    name === 'swapItem' ? Promise.reject(new Error('Down.')) : call(),
  );
  const onWarning = vi.fn();
  const engine = await open({ insights: true, onWarning }, { store });
  await engine.search('sofa');
  await engine.close();
  expect(onWarning).toHaveBeenCalledWith(expect.objectContaining({ code: 'lost-counts' }));
});

test.each(seeds(1))(
  'a flood of phrases takes bounded room, and keeps the common ones (seed %i)',
  async (seed) => {
    const { below } = random(seed);
    const db = await newDb();
    const store = new MongoStore(db, 'spomet');
    const index = {
      store,
      manifest: await Manifest.open(store),
      tuning: { countMillis: DAY },
      inBackground: (_, work) => work(),
    };
    const counter = new Counter(index, { days: 1, leastSearches: 3 });
    const common = Array.from({ length: 20 }, () => 0);
    const total = process.env.SPOMET_SOAK ? 1_000_000 : 200_000;
    for (let i = 1; i <= total; i++) {
      const number = below(100) === 0 ? below(common.length) : -1;
      if (number >= 0) common[number]++;
      counter.countSearch(number < 0 ? `rare ${i}` : `common ${number}`, true, `visitor ${i}`);
      if (i % 100_000 !== 0) continue;
      const held = [...counter.gathering.tallies.values()].map(({ phrases }) => phrases.size);
      expect(Math.max(...held)).toBeLessThanOrEqual(2048);
      expect(counter.visitors.size).toBeLessThanOrEqual(50_000);
      await counter.report();
    }
    const { searches, top } = await counter.report();
    await counter.close();
    expect([searches, top.length]).toEqual([total, common.length]);
    for (const { phrase, count } of top) {
      expect(count).toBeLessThanOrEqual(common[phrase.split(' ')[1]]);
      expect(count).toBeGreaterThan(common[phrase.split(' ')[1]] * 0.9);
    }
    expect(JSON.stringify(await storedCounts(db)).length).toBeLessThan(150_000);
  },
);

test.each([
  [() => open({ insights: 'yes' }), 'insights must be true, false or'],
  [() => open({ insights: { days: 0 } }), 'insights.days'],
  [() => open({ insights: { leastSearches: 0.5 } }), 'insights.leastSearches'],
  [async () => (await open({ insights: true })).insights({ days: '7' }), 'days must be'],
  [async () => (await open()).search('sofa', { count: 1 }), 'count must be'],
  [async () => (await open()).countOpen({ phrase: 'sofa' }), 'base must be'],
  [async () => (await open()).countOpen({ base: 1 }), 'phrase must be'],
])('bad input is refused (%#)', (call, cause) => expect(call()).rejects.toThrow(cause));
