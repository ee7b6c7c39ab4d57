// Usage: npm run bench:places [-- the number of records]
import sortBy from 'lodash/sortBy';
import { MongoClient } from 'mongodb';
import { Mongod } from '../../scripts/mongod';
import { createEngine, type Engine } from '../../src/create-engine';
import type { Point, SearchOptions, Spec } from '../../src/types';

const KINDS = ['cafe', 'bakery', 'garage', 'school', 'museum', 'harbour', 'clinic', 'library'];
const NAMES = 5000;
const ROUNDS = 30;

/** Spread evenly, and the same in every run. */
function pointOf(n: number): Point {
  return [((n * 0.754877666) % 1) * 360 - 180, ((n * 0.569840291) % 1) * 160 - 80];
}

function* places(count: number): Generator<Spec> {
  for (let base = 0; base < count; base++) {
    const text = `${KINDS[base % KINDS.length]} ${1000 + (base % NAMES)} street`;
    yield { base, text, attributes: { place: { type: 'Point', coordinates: pointOf(base) } } };
  }
}

const PHRASES: Record<string, (round: number) => string> = {
  'a rare word': (round) => `${1000 + round * 97}`,
  'a word of one record in eight': (round) => KINDS[round % KINDS.length],
  'a word of all records': () => 'street',
  'no words': () => '',
};

function optionsAround(point: Point): SearchOptions[] {
  const [near, sort] = [{ attribute: 'place', point }, { distance: 1 } as const];
  return [{}, { near, sort }, { near: { ...near, within: 500_000 }, sort }];
}

async function millisOf(engine: Engine, phrase: string, options: SearchOptions): Promise<number> {
  const started = performance.now();
  await engine.search(phrase, { ...options, browse: true, cache: false });
  return performance.now() - started;
}

/** The kinds of search take turns, so that a slow moment costs them all alike. */
async function rowOf(engine: Engine, phraseOf: (round: number) => string): Promise<string[]> {
  const times: number[][] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, options] of optionsAround(pointOf(round)).entries())
      times[i].push(await millisOf(engine, phraseOf(round), options));
  }
  const [plain, ...others] = times.map((all) => sortBy(all)[ROUNDS / 2]);
  return [plain, ...others.map((each) => each / plain)].map((n) => n.toFixed(1));
}

async function main([count = '1000000']: string[]): Promise<void> {
  const mongod = await Mongod.start();
  const client = await MongoClient.connect(mongod.url);
  try {
    const engine = await createEngine({ db: client.db() });
    await engine.addMany(places(Number(count)));
    const first = await millisOf(engine, '', optionsAround([0, 0])[1]);
    console.log(`The first search read all places in ${Math.round(first)} ms.\n`);
    console.log('| phrase | plain, ms | nearest first | and within 500 km |\n|-|-|-|-|');
    for (const [name, phraseOf] of Object.entries(PHRASES))
      console.log(`| ${name} | ${(await rowOf(engine, phraseOf)).join(' | ')} |`);
    await engine.close();
  } finally {
    await client.close();
    await mongod.stop();
  }
}

void main(process.argv.slice(2));
