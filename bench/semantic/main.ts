// Usage: npm run bench:semantic -- [--small]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { SingleBar } from 'cli-progress';
import { type Db, MongoClient } from 'mongodb';
import { bundleForNode } from '../../scripts/build';
import { Mongod } from '../../scripts/mongod';
import { ROOT } from '../../scripts/processes';
import type * as Spomet from '../../src/create-engine';
import { type Kind, PhraseSource } from '../speed/queries';
import { takeTurns, timed } from '../speed/timing';
import { type Item, readWordNet } from '../speed/wordnet';
import { agreement } from './agreement';
import { passageTextsOf, textsOf, withNoise } from './copies';
import { type KeptModel, keptModel } from './kept-model';

/** Compiled as the package is, so that what is measured is what users run. */
const BUNDLE = join(ROOT, 'node_modules/.cache/spomet-bench/engine.cjs');

/** A quotation is left out, since it is searched by words alone. */
const KINDS: Kind[] = ['word', 'words', 'stop words'];
const TIMED_PER_KIND = 200;
const JUDGED_PER_KIND = 34;

function* specsOf(items: Item[], copies: number): Generator<Spomet.Spec> {
  for (let base = 0; base < items.length * copies; base++) {
    for (const text of textsOf(items, base)) yield { base, ...text };
  }
}

async function fill(engine: Spomet.Engine, items: Item[], copies: number): Promise<void> {
  const bar = new SingleBar({ noTTYOutput: true, notTTYSchedule: 15_000, clearOnComplete: true });
  await engine.addMany(specsOf(items, copies));
  bar.start((await engine.status()).semantic!.total, 0);
  await engine.embedded({ onProgress: ({ done }) => bar.update(done) });
  bar.stop();
}

async function measure(db: Db, model: KeptModel, copies: number): Promise<Record<string, string>> {
  const { createEngine } = (await import(BUNDLE)) as typeof Spomet;
  const items = readWordNet();
  const source = new PhraseSource(items, 1);
  const [byWords, byMeaning] = source.deal(KINDS, TIMED_PER_KIND, 2);
  const warmUp = source.deal(KINDS, TIMED_PER_KIND, 2);
  const judged = source.take(KINDS, JUDGED_PER_KIND);
  // The phrases are embedded beforehand, so that the model's time counts in no search.
  const phrases = [...byMeaning, ...warmUp[1], ...judged];
  const vectors = await model.embed(phrases);
  const ready = new Map(phrases.map((phrase, i) => [phrase, vectors[i]]));
  const embed: Spomet.Embed = (texts, { kind }) =>
    kind === 'query' ? texts.map((text) => ready.get(text)!) : model.embed(texts);

  const engine = await createEngine({ db, semantic: { model: model.model, embed } });
  await fill(engine, items, copies);
  await db.admin().command({ fsync: 1 });
  const trials = ([plain, meant]: string[][]): (() => Promise<number>)[][] => [
    plain.map((phrase) => () => timed(() => engine.search(phrase, { semantic: false }))),
    meant.map((phrase) => () => timed(() => engine.search(phrase))),
  ];
  await takeTurns('warming up', trials(warmUp));
  const [words, meaning] = await takeTurns('searching', trials([byWords, byMeaning]));
  const { bytes, total } = (await engine.status()).semantic!;
  const records = {
    count: items.length * copies,
    passagesOf: (base: number) => passageTextsOf(items, base),
  };
  const share = await agreement(engine, model, records, judged);
  await engine.close();
  return {
    'words, ms': words.mean.toFixed(2),
    'with meaning, ms': meaning.mean.toFixed(2),
    ratio: (meaning.mean / words.mean).toFixed(2),
    'exact top 10': `${(100 * share).toFixed(1)}%`,
    'bytes a vector': (bytes / total).toFixed(0),
  };
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { small: { type: 'boolean' } } });
  bundleForNode(join(ROOT, 'src/create-engine.ts'), BUNDLE);
  const model = withNoise(await keptModel());
  const mongod = await Mongod.start();
  const client = new MongoClient(mongod.url);
  try {
    const table: Record<string, Record<string, string>> = {};
    table['one copy'] = await measure(client.db('one'), model, 1);
    if (!values.small) table['ten copies'] = await measure(client.db('ten'), model, 10);
    console.table(table);
  } finally {
    await client.close();
    await mongod.stop();
  }
}

void main();
