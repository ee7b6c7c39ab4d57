// Usage: npm run bench:relevance -- FOLDER
import { resolve } from 'node:path';
import mean from 'lodash/mean';
import once from 'lodash/once';
import { MongoClient } from 'mongodb';
import { Mongod } from '../../scripts/mongod';
import { MEILISEARCH, prepareMeilisearch } from '../peers/meilisearch';
import { type Collection, type Misspelling, readCollections, readMisspellings } from './collection';
import { ndcg, typos } from './prose';
import { SYSTEMS, WITHOUT_QUESTIONS } from './systems';
import { type Catalogue, readCatalogue, SUGGESTIONS, typing } from './typing';

/** By system, and then by column. */
type Table = Record<string, Record<string, string>>;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

const systems = once(() => {
  const obstacle = prepareMeilisearch();
  if (obstacle) console.log(`Going on without ${MEILISEARCH}: ${obstacle}.`);
  return Object.entries(SYSTEMS).filter(([name]) => !obstacle || name !== MEILISEARCH);
});

async function measureProse(
  client: MongoClient,
  collections: Collection[],
  misspellings: Misspelling[],
): Promise<void> {
  const ranking: Table = {};
  const spelling: Table = {};
  const names = [...collections.map(({ name }) => name), 'all'];
  const rowOf = (cells: string[]): Table[string] =>
    Object.fromEntries(cells.map((cell, i) => [names[i], cell]));
  for (const [name, build] of systems()) {
    const scores: number[] = [];
    const outcomes: number[][] = [];
    for (const [i, collection] of collections.entries()) {
      console.error(`${name} on ${collection.name} ...`);
      const { search, close } = await build(
        { kind: 'prose', rows: collection.texts, weights: { title: 1, text: 1 } },
        client.db(`collection${i}`),
      );
      if (!WITHOUT_QUESTIONS.includes(name)) scores.push(await ndcg(search, collection.queries));
      outcomes.push(await typos(search, collection, misspellings));
      await close?.();
    }
    if (scores.length > 0)
      ranking[name] = rowOf([...scores, mean(scores)].map((score) => score.toFixed(3)));
    spelling[name] = rowOf(
      [...outcomes, outcomes.flat()].map((each) => `${percent(mean(each))} of ${each.length}`),
    );
  }
  console.log('nDCG@10');
  console.table(ranking);
  if (misspellings.length === 0) return;
  console.log('Misspellings whose first result is right');
  console.table(spelling);
}

async function measureTyping(client: MongoClient, catalogue: Catalogue): Promise<void> {
  const table: Table = {};
  for (const [name, build] of systems()) {
    console.error(`${name} on the films ...`);
    const system = await build(catalogue, client.db('catalogue'));
    const shares = await typing(system, catalogue);
    const searched = shares.flatMap(([kind, share]) => (kind === SUGGESTIONS ? [] : share));
    const cells = shares.map(([kind, share]) => [kind, percent(share)]);
    table[name] = { ...Object.fromEntries(cells), 'mean of the searches': percent(mean(searched)) };
    await system.close?.();
  }
  console.log('Typed queries that are right');
  console.table(table);
}

async function main(argument: string | undefined): Promise<void> {
  if (!argument) throw new Error('Name a folder of data: npm run bench:relevance -- FOLDER');
  const folder = resolve(process.env.INIT_CWD ?? '.', argument);
  const collections = readCollections(folder);
  const catalogue = readCatalogue(folder);
  if (collections.length === 0 && !catalogue) {
    throw new Error(`Neither ${folder} nor a folder in it has a corpus.jsonl or a typed.jsonl.`);
  }
  const mongod = await Mongod.start();
  const client = new MongoClient(mongod.url);
  try {
    if (collections.length > 0) await measureProse(client, collections, readMisspellings(folder));
    if (catalogue) await measureTyping(client, catalogue);
  } finally {
    await client.close();
    await mongod.stop();
  }
}

main(process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
