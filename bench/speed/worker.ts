// Measures one system at one size. Each has a process of its own, so that none pays for another's heap.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { type Db, MongoClient } from 'mongodb';
import { createEngine } from '../../src/create-engine';
import { type Figures, type MillisByKind, searchFigures } from './figures';
import { measureLive } from './live';
import { copiesOf } from './owners';
import { KINDS, WHOLE_WORD_KINDS } from './queries';
import { measureFreshness, measureOptions, measurePage, measureSharing } from './self-comparisons';
import { type System, SYSTEMS } from './systems';
import { reportProgress, summarise, timed, timeEach } from './timing';
import { measureUsers } from './users';
import { readWordNet } from './wordnet';
import { planWorkload } from './workload';

/** Some libraries take a second for a query, so each of their steps ends after this long. */
const LIBRARY_SECONDS = 7;

/** Runs the task, and gives the 99th percentile of the event loop's delay meanwhile, in ms. */
async function withLoopDelay(task: () => Promise<unknown>): Promise<number> {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await task();
  delay.disable();
  return delay.percentile(99) / 1e6;
}

async function diskOf(db: Db): Promise<number> {
  await db.admin().command({ fsync: 1 });
  const { storageSize, indexSize } = await db.stats();
  return storageSize + indexSize;
}

/** The first search of a new engine, and the share of the index that MongoDB sent for it. */
async function measureCold(db: Db, phrase: string): Promise<Figures['cold']> {
  const sent = async (): Promise<number> => (await db.admin().serverStatus()).network.bytesOut;
  const before = await sent();
  const started = performance.now();
  const engine = await createEngine({ db });
  await engine.search(phrase);
  const millis = performance.now() - started;
  const loaded = (await sent()) - before;
  const { bytes } = await engine.status();
  await engine.close();
  return { millis, share: loaded / (bytes.records + bytes.columns + bytes.postings) };
}

async function measure(name: string, copies: number, db: Db, url: string): Promise<Figures> {
  const items = readWordNet();
  const workload = planWorkload(items);
  const { warmUp, measured, compared } = workload;
  let system!: System;
  let buildMillis = 0;
  reportProgress('building', 0, 1);
  const buildLoopP99 = await withLoopDelay(async () => {
    buildMillis = await timed(async () => {
      system = await SYSTEMS[name](copiesOf(items, copies), db);
    });
  });
  const { server } = system;
  const diskBytes = await (server?.diskBytes() ?? diskOf(db));

  // The rest are in-memory libraries.
  const seconds = system.replace || server ? Infinity : LIBRARY_SECONDS;
  const kinds = copies === 1 || system.engine || server ? KINDS : WHOLE_WORD_KINDS;
  await timeEach(
    'warming up',
    kinds.flatMap((kind) => warmUp.search[kind]),
    system.search,
    seconds,
  );
  const times: MillisByKind = {};
  for (const kind of kinds)
    times[kind] = await timeEach(kind, measured.search[kind], system.search, seconds);
  const figures: Figures = {
    buildSeconds: buildMillis / 1000,
    buildLoopP99,
    diskBytes,
    residentBytes: server ? undefined : process.resourceUsage().maxRSS * 1024,
    ...searchFigures(times),
  };
  if (system.suggest) {
    await timeEach('warming up', warmUp.suggest, system.suggest, seconds);
    figures.suggest = summarise(
      await timeEach('suggest', measured.suggest, system.suggest, seconds),
    );
  }

  const { engine, replace } = system;
  if (engine) figures.cold = await measureCold(db, workload.cold);
  if (copies === 1 && engine) figures.options = await measureOptions(engine, compared);
  if (engine) figures.page = await measurePage(engine, workload.page);
  if (engine) figures.sharing = await measureSharing(engine, workload.sharing);
  if (system.byOwner) {
    reportProgress('preparing for users', 0, 1);
    const owners = await system.byOwner();
    await measureUsers(owners, workload.warmUpUsers);
    figures.users = await measureUsers(owners, workload.users);
  }
  if (engine && replace)
    figures.freshness = await measureFreshness(engine, replace, workload.freshness);
  if (copies === 1 && replace) {
    figures.writeLoopP99 = await withLoopDelay(async () => {
      figures.replace = summarise(await timeEach('single writes', workload.singleWrites, replace));
    });
  }
  if (copies === 1 && engine) {
    await timeEach('warming up', compared.warmUpAfterWrites, system.search);
    const millis = await timeEach('after the writes', compared.afterWrites, system.search);
    figures.afterWrites = summarise(millis).mean;
    figures.live = await measureLive(engine, workload.live, { url, dbName: db.databaseName });
  }
  await engine?.close();
  await server?.close();
  return figures;
}

async function main([name, copies, url]: string[]): Promise<void> {
  const client = await MongoClient.connect(url);
  const db = client.db('bench');
  const figures = await measure(name, Number(copies), db, url);
  await db.dropDatabase();
  await client.close();
  if (process.send) process.send({ figures }, () => process.disconnect());
  else console.dir(figures, { depth: 3 });
}

void main(process.argv.slice(2));
