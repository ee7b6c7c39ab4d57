import { expect, test } from 'vitest';
import {
  afterWrite,
  MOST_RECENT,
  partitionsWritten,
} from '../../../src/index/partitions/recent-writes';
import { MemoryStore } from '../../../src/store/memory-store';
import { open } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';
import { messages, SMALL } from '../../support/teams.mjs';

test.each(seeds(2))(
  'the partitions between two states are just those written, or unknown (seed %i)',
  (seed) => {
    const { below, some } = random(seed);
    const states = [{ revision: 'r0' }];
    const writes = [];
    for (let i = 1; i < 120; i++) {
      writes[i] = below(60) === 0 ? undefined : [...new Set(some(1, 4, () => below(200)))];
      states[i] = afterWrite(states[i - 1], { revision: `r${i}`, partitions: writes[i] });
    }
    states.forEach((before, from) => {
      for (let to = from; to < states.length; to += 7) {
        const between = writes.slice(from + 1, to + 1);
        const keys = new Set(between.flat());
        const told = partitionsWritten(before, states[to]);
        if (between.includes(undefined)) expect(told).toBe(undefined);
        else if (told || keys.size <= MOST_RECENT - 4) expect(new Set(told)).toEqual(keys);
      }
    });
  },
);

async function twoServers() {
  const platform = { store: new MemoryStore(), tuning: SMALL };
  const writer = await open({ partitionBy: 'team' }, platform);
  await writer.addMany(messages(30, 3));
  return { writer, reader: await open({ partitionBy: 'team' }, platform) };
}

const inTeam = (team, base) => ({ base, text: 'rye', attributes: { team } });

test("a write in one team leaves the others' cached answers, through flushes and merges", async () => {
  const { writer, reader } = await twoServers();
  const ask = async (team) => {
    const { cached, total } = await reader.restrict({ team }).search('rye');
    return [cached, total];
  };
  const askAll = () => Promise.all(['t0', 't1', 't2'].map(ask));
  await askAll();
  for (let base = 100; base < 130; base++) await writer.add(inTeam('t0', base));
  await writer.remove({ base: 0 });
  expect(await askAll()).toEqual([
    [false, 39],
    [true, 10],
    [true, 10],
  ]);
  await writer.replace(inTeam('t1', 100));
  expect(await askAll()).toEqual([
    [false, 38],
    [false, 11],
    [true, 10],
  ]);
  await writer.add(inTeam(['t1', 't2'], 200));
  expect(await askAll()).toEqual([
    [true, 38],
    [false, 12],
    [false, 11],
  ]);
});

test("an import for one team concerns no other team's open search", async () => {
  const { writer, reader } = await twoServers();
  const tracked = await Promise.all(
    ['t0', 't1'].map((team) => reader.restrict({ team }).trackSearch('rye')),
  );
  const changes = [];
  reader.watch((change) => changes.push(change));
  await writer.addMany(
    Array.from({ length: 100 }, (_, i) => ({ ...inTeam('t0', 100 + i), text: ' '.repeat(50_000) })),
  );
  await reader.status();
  const impacts = (search) => Promise.all(changes.map((change) => search.impactOf(change)));
  expect(await impacts(tracked[0])).toContain('results');
  expect(new Set(await impacts(tracked[1]))).toEqual(new Set(['none']));
});
