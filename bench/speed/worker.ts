// Measures one system at one size. Each has a process of its own, so that none pays for another's heap.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { type Db, MongoClient } from 'mongodb';
import { createEngine, type Engine, type SearchOptions } from '../../src/engine';
import { type LiveFigures, measureLive } from './live';
import { type Kind, KINDS, MAIN_KINDS, makeQueries, seeded } from './queries';
import { type System, SYSTEMS } from './systems';
import { report, summarise, timed, timeEach, type Timing } from './timing';
import { copiesOf, type Item, readWordNet } from './wordnet';

const QUERIES_PER_KIND = 200;
/** Some libraries take a second for a query, so each of their steps ends after this long. */
const LIBRARY_SECONDS = 7;
const SINGLE_WRITES = 10_000;

export interface Figures {
  buildSeconds: number;
  buildLoopP99: number;
  diskBytes: number;
  residentBytes: number;
  /** Over the first three kinds. */
  search: Timing;
  kinds: Partial<Record<Kind, Timing>>;
  suggest?: Timing;
  replace?: Timing;
  cold?: { millis: number; share: number };
  variants?: Record<'plain' | 'filter' | 'facet' | 'afterWrites', number>;
  writeLoopP99?: number;
  live?: LiveFigures;
}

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

/** The same phrases in each variant, in turn, so that all meet equally warm caches. */
async function measureVariants(engine: Engine, phrases: string[]): Promise<number[]> {
  const variants = (i: number): SearchOptions[] => [
    {},
    { filter: { lot: i % 100 } },
    { facets: ['subject'] },
  ];
  const sums = [0, 0, 0];
  await timeEach('filters and facets', phrases, async (phrase, i) => {
    for (const [v, options] of variants(i).entries())
      sums[v] += await timed(() => engine.search(phrase, { ...options, cache: false }));
  });
  return sums.map((sum) => sum / phrases.length);
}

function replaceSome({ replace }: System, items: Item[], count: number): Promise<number[]> {
  const below = seeded(count);
  const changes = Array.from({ length: count }, () => [below(items.length), below(items.length)]);
  return timeEach('single writes', changes, ([id, other]) => replace!(id, items[other].text));
}

async function measure(name: string, copies: number, db: Db): Promise<Figures> {
  const items = readWordNet();
  const warmUp = makeQueries(items, 1, QUERIES_PER_KIND);
  const measured = makeQueries(items, 2, QUERIES_PER_KIND);
  let system!: System;
  let buildMillis = 0;
  report('building', 0, 1);
  const buildLoopP99 = await withLoopDelay(async () => {
    buildMillis = await timed(
      async () => (system = await SYSTEMS[name](copiesOf(items, copies), db)),
    );
  });
  const diskBytes = await diskOf(db);

  const seconds = system.replace ? Infinity : LIBRARY_SECONDS;
  const kinds = copies === 1 || system.engine ? KINDS : MAIN_KINDS;
  await timeEach(
    'warming up',
    kinds.flatMap((kind) => warmUp[kind]),
    system.search,
    seconds,
  );
  const times = new Map<Kind, number[]>();
  for (const kind of kinds)
    times.set(kind, await timeEach(kind, measured[kind], system.search, seconds));
  const figures: Figures = {
    buildSeconds: buildMillis / 1000,
    buildLoopP99,
    diskBytes,
    residentBytes: process.resourceUsage().maxRSS * 1024,
    search: summarise(MAIN_KINDS.flatMap((kind) => times.get(kind)!)),
    kinds: Object.fromEntries(Array.from(times, ([kind, millis]) => [kind, summarise(millis)])),
  };
  if (system.suggest) {
    await timeEach('warming up', warmUp.beginning, system.suggest, seconds);
    figures.suggest = summarise(
      await timeEach('suggest', measured.beginning, system.suggest, seconds),
    );
  }

  const { engine } = system;
  const phrases = MAIN_KINDS.flatMap((kind) => measured[kind]);
  if (engine) figures.cold = await measureCold(db, measured.words[0]);
  if (copies === 1 && engine) {
    const [plain, filter, facet] = await measureVariants(engine, phrases);
    let millis: number[] = [];
    figures.writeLoopP99 = await withLoopDelay(
      async () => (millis = await replaceSome(system, items, SINGLE_WRITES)),
    );
    figures.replace = summarise(millis);
    await timeEach(
      'warming up',
      MAIN_KINDS.flatMap((kind) => warmUp[kind]),
      system.search,
    );
    const afterWrites = summarise(await timeEach('after the writes', phrases, system.search)).mean;
    figures.variants = { plain, filter, facet, afterWrites };
    const writer = await createEngine({ db });
    figures.live = await measureLive(engine, writer, [...measured.words, ...warmUp.words]);
    await writer.close();
  } else if (copies === 1 && system.replace) {
    figures.replace = summarise(await replaceSome(system, items, SINGLE_WRITES));
  }
  await engine?.close();
  return figures;
}

async function main([name, copies, url]: string[]): Promise<void> {
  const client = await MongoClient.connect(url);
  const db = client.db('bench');
  const figures = await measure(name, Number(copies), db);
  await db.dropDatabase();
  await client.close();
  if (process.send) process.send({ figures }, () => process.disconnect());
  else console.dir(figures, { depth: 3 });
}

void main(process.argv.slice(2));
