import { Long, ObjectId } from 'mongodb';
import { expect, test } from 'vitest';
import { MemoryStore } from '../../../src/store/memory-store';
import { open, steady } from '../../support/engines.mjs';
import { WORDS } from '../../support/oracles/model.mjs';
import { random, seeds } from '../../support/random.mjs';
import { SMALL, stateIn } from '../../support/teams.mjs';

const ID = new ObjectId('0123456789abcdef01234567');
/** One team is large, and some values are equal to MongoDB although they differ here. */
const TEAMS = [
  'a',
  'a',
  'a',
  'a',
  'b',
  'c',
  'd',
  '7',
  7,
  Long.fromInt(7),
  ID,
  true,
  new Date(5),
  null,
];

function attributesOf({ pick, below, some }, path) {
  const team = () => pick(TEAMS);
  const value = pick([
    team,
    team,
    team,
    team,
    team,
    () => some(0, 3, team),
    () => ({ x: 1 }),
    () => [[team()]],
  ])();
  const teams =
    path === 'team' ? value : pick([{ id: value }, [{ id: value }, pick([{}, { id: team() }])]]);
  return { room: below(4), ...(below(8) > 0 && { team: teams }) };
}

function restrictionOf(source, path) {
  const { pick, below, some } = source;
  const one = () => ({ [path]: pick(TEAMS) });
  const several = () => ({ [path]: { $in: some(0, 3, () => pick(TEAMS)) } });
  return pick([
    one,
    several,
    () => ({ ...one(), room: { $in: [below(4), below(4)] } }),
    () => ({ $and: [several(), several()] }),
    () => ({ $or: [one(), { ...several(), room: below(4) }] }),
    () => ({ $or: [one(), { room: below(4) }] }),
    () => ({ $nor: [one()] }),
    () => ({ [path]: { $ne: pick(TEAMS) } }),
    () => ({ [path]: { $exists: false } }),
    () => false,
  ])();
}

test.each(seeds(2).flatMap((seed) => ['team', 'team.id'].map((path) => [path, seed])))(
  'partitions by %s change no answer, cached or not, while records come, move and go (seed %i)',
  async (path, seed) => {
    const source = random(seed);
    const { pick, below, some } = source;
    const store = new MemoryStore();
    const tuning = { ...SMALL, segmentRecords: 12 };
    const plain = await open();
    const servers = [
      await open({ partitionBy: path }, { store, tuning }),
      await open({ partitionBy: path }, { store, tuning }),
    ];
    const spec = () => ({
      base: below(150),
      text: some(1, 6, () => pick(WORDS)).join(' '),
      attributes: attributesOf(source, path),
    });
    const questions = some(12, 12, () => [
      restrictionOf(source, path),
      `${pick(WORDS)} ${pick(WORDS)}`,
    ]);
    const ask = (engine, [restriction, phrase]) =>
      engine.restrict(restriction).search(phrase, { facets: ['room'], limit: 200 });
    const seen = { cached: 0, mostInRun: 0 };

    for (let step = 0; step < 60; step++) {
      const [method, argument] = pick([
        () => ['addMany', some(5, 40, spec)],
        () => ['replace', spec()],
        () => ['replace', spec()],
        () => ['remove', { base: below(150) }],
      ])();
      await plain[method](argument);
      await pick(servers)[method](argument);
      for (const question of some(4, 4, () => pick(questions))) {
        const answer = await ask(servers[0], question);
        seen.cached += answer.cached;
        expect(steady(answer), `step ${step}`).toEqual(steady(await ask(plain, question)));
      }
      const runs = (await stateIn(store)).segments.map(({ placement }) => placement.run);
      seen.mostInRun = Math.max(
        seen.mostInRun,
        ...runs.map((run) => runs.filter((each) => each === run).length),
      );
    }
    expect((await servers[1].check()).problems).toEqual([]);
    expect(seen.cached).toBeGreaterThan(10);
    expect(seen.mostInRun).toBeGreaterThan(3);
  },
);
