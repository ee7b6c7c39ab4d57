import { describe, expect, test } from 'vitest';
import { pageCount } from '../../../src/index/pages/blob';
import { MemoryStore } from '../../../src/store/memory-store';
import { MongoStore } from '../../../src/store/mongo-store';
import { intercept, newDb, open } from '../../support/engines.mjs';
import { firstSearch, merged, messages, SMALL, stateIn } from '../../support/teams.mjs';

const BY_TEAM = { partitionBy: 'team' };

async function imported(specs, options = BY_TEAM, store = new MemoryStore()) {
  const engine = await open(options, { store, tuning: SMALL });
  await engine.addMany(specs);
  await engine.close();
  return store;
}

test('after an import, a restriction opens only the segments that can hold its teams', async () => {
  const store = await imported(
    messages(800, 100),
    BY_TEAM,
    new MongoStore(await newDb(), 'spomet'),
  );
  expect((await stateIn(store)).segments.length).toBeGreaterThanOrEqual(20);
  for (const [restriction, total, teams] of [
    [{ team: 't1' }, 8, 1],
    [{ team: { $eq: 't2' }, room: { $ne: 'none' } }, 8, 1],
    [{ team: { $in: ['t3', 't4'] } }, 16, 2],
    [{ $or: [{ team: 't5', room: 'r5' }, { $and: [{ team: 't6' }] }] }, 10, 2],
  ]) {
    const first = await firstSearch(store, restriction);
    expect(first.total).toBe(total);
    expect(first.opened).toBeLessThanOrEqual(2 * teams);
  }
});

test('the rules of types open only their partitions, and where a type without a rule lies', async () => {
  const store = await imported([
    ...messages(800, 100).map((spec, i) => ({ ...spec, type: i < 400 ? 'message' : 'card' })),
    { type: 'person', base: 'wren', text: 'rye' },
  ]);
  const byType = new Map(Object.entries({ message: { team: 't1' }, card: { team: 't2' } }));
  const { total, opened } = await firstSearch(store, {}, byType);
  expect(total).toBe(4 + 4 + 1);
  expect(opened).toBeLessThanOrEqual(5);
  expect((await firstSearch(store, {}, new Map([['card', false]]))).total).toBe(401);
});

test('a large team has segments of its own, which are not written again', async () => {
  const store = new MemoryStore();
  let written = 0;
  const counting = intercept(store, (name, call, [collection]) => {
    written += name === 'writePages' && collection === 'fullword';
    return call();
  });
  await imported(messages(400, 1), BY_TEAM, counting);
  expect(written).toBe(10);
  await imported(messages(400, 50, 400), BY_TEAM, store);
  expect(await firstSearch(store, { team: 't0' })).toMatchObject({ total: 408 });
  expect((await firstSearch(store, { team: 't1' })).opened).toBeLessThanOrEqual(2);
});

describe('partitionBy on an index that exists', () => {
  const reopened = async (store, partitionBy) => {
    const engine = await open({ partitionBy }, { store, tuning: SMALL });
    await merged(store, partitionBy);
    expect(await engine.check()).toEqual({ ok: true, records: 400, problems: [] });
    return engine;
  };

  test('is added, changed and taken off', async () => {
    const store = await imported(messages(400, 50), {});
    expect(await firstSearch(store, { team: 't1' })).toEqual({ total: 8, opened: 10 });
    await (await reopened(store, 'team')).close();
    expect((await firstSearch(store, { team: 't1' })).opened).toBeLessThanOrEqual(4);
    await (await reopened(store, 'room')).close();
    expect(await firstSearch(store, { team: 't1' })).toMatchObject({ total: 8 });
    expect((await firstSearch(store, { room: 'r1' })).opened).toBeLessThanOrEqual(5);
    const plain = await reopened(store, undefined);
    await expect.poll(async () => (await stateIn(store)).partitionBy).toBe(undefined);
    await plain.reindex();
    expect((await stateIn(store)).segments.filter(({ placement }) => placement)).toEqual([]);
  });

  test('reads a segment that is too large to sort about once', async () => {
    const store = new MemoryStore();
    const text = `rye${' '.repeat(20_000)}`;
    const builder = await open({}, { store });
    await builder.addMany(messages(400, 50).map((spec) => ({ ...spec, text })));
    await builder.close();
    const [{ records }] = (await stateIn(store)).segments;
    let pages = 0;
    const watched = intercept(store, (name, call, [, ids]) => {
      if (name === 'readPages') pages += ids.filter((id) => id.startsWith(records.id)).length;
      return call();
    });
    await open(BY_TEAM, { store: watched, tuning: SMALL });
    const { segments } = await merged(store, 'team');
    expect(segments.every(({ placement }) => placement.by === 'team')).toBe(true);
    expect(pages).toBeLessThan(pageCount(records) * 3);
  });

  test('stays while a server has it, and one without it keeps the order', async () => {
    const store = await imported(messages(400, 50));
    await open({ ...BY_TEAM, background: false }, { store, tuning: SMALL });
    const { revision } = await stateIn(store);
    const plain = await open({}, { store, tuning: SMALL });
    await expect
      .poll(() => stateIn(store))
      .toSatisfy((state) => state.revision !== revision && state.partitionBy === 'team');
    await plain.addMany(messages(100, 50, 400));
    const { segments } = await merged(store, 'team');
    expect(segments.map(({ placement }) => placement.by)).toEqual(segments.map(() => 'team'));
  });

  test('is warned of while no record has it', async () => {
    const engine = await open({ partitionBy: 'Team' }, { tuning: SMALL });
    const warnings = async () => (await engine.status()).warnings;
    await engine.addMany(messages(50, 5));
    expect(await warnings()).toEqual([
      { code: 'unknown-attribute', message: expect.stringContaining('partitionBy names "Team"') },
    ]);
    await engine.add({ base: 'x', text: 'rye', attributes: { Team: 1 } });
    await engine.reindex();
    expect(await warnings()).toEqual([]);
  });

  test('is that of the server which started last', async () => {
    const store = await imported(messages(400, 50));
    const earlier = await open(BY_TEAM, { store, tuning: SMALL });
    await reopened(store, 'room');
    await earlier.addMany(messages(100, 50, 400));
    const { segments } = await merged(store, 'room');
    expect(segments.map(({ placement }) => placement.by)).toEqual(segments.map(() => 'room'));
  });
});

test('a merge of runs that is killed at any step loses nothing, and another process finishes it', async () => {
  let wasHalfDone = false;
  for (let calls = 1, finished = false; !finished; calls += 5) {
    const store = await imported(messages(160, 30), { ...BY_TEAM, background: false });
    let left = Infinity;
    const mortal = intercept(store, (_, call) =>
      left-- > 0 ? call() : Promise.reject(new Error('killed')),
    );
    const victim = await open(BY_TEAM, { store: mortal, tuning: SMALL });
    left = calls;
    const isDone = async () =>
      new Set((await stateIn(store)).segments.map((s) => s.placement.run)).size === 1;
    await expect.poll(async () => left <= 0 || (finished = await isDone())).toBe(true);
    await victim.close();
    wasHalfDone ||= (await stateIn(store)).segments.some(({ merging }) => merging);
    expect(await firstSearch(store, {})).toMatchObject({ total: 160 });
    const survivor = await open(BY_TEAM, { store, tuning: SMALL });
    await expect.poll(isDone).toBe(true);
    expect(await survivor.check()).toEqual({ ok: true, records: 160, problems: [] });
    await survivor.close();
  }
  expect(wasHalfDone).toBe(true);
});

test('a merge goes on in the middle of a segment of many pages, whose lines may be longer than a read', async () => {
  const long = (spec, i) => ({
    ...spec,
    text: `${spec.text} ${'é '.repeat(i % 40 === 7 ? 400_000 : 3000)}`,
  });
  const store = new MemoryStore();
  const engine = await open(BY_TEAM, { store, tuning: { ...SMALL, segmentLength: 2_000_000 } });
  await engine.addMany(messages(160, 30).map(long));
  expect(await engine.check()).toEqual({ ok: true, records: 160, problems: [] });
  expect(new Set((await stateIn(store)).segments.map(({ placement }) => placement.run)).size).toBe(
    1,
  );
});

test.each([7, '', '$team', ['team']])('partitionBy %j is refused', async (partitionBy) => {
  await expect(open({ partitionBy })).rejects.toMatchObject({
    code: 'invalid-argument',
    message: expect.stringContaining('partitionBy'),
  });
});
