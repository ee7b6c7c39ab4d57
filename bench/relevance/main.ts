// Usage: npm run bench:relevance -- FOLDER
import { resolve } from 'node:path';
import { MongoClient } from 'mongodb';
import { Mongod } from '../../scripts/mongod';
import { readCollections, readMisspellings } from './collection';
import { mean, ndcg, typos } from './prose';
import { SYSTEMS } from './systems';

async function main(argument: string | undefined): Promise<void> {
  if (!argument)
    throw new Error(
      'Name a folder in BEIR layout, or a folder of them: npm run bench:relevance -- FOLDER',
    );
  const folder = resolve(process.env.INIT_CWD ?? '.', argument);
  const collections = readCollections(folder);
  const pairs = readMisspellings(folder);
  const mongod = await Mongod.start();
  const client = new MongoClient(mongod.url);
  const ranking: Record<string, Record<string, number>> = {};
  const spelling: Record<string, Record<string, string>> = {};
  const percent = (outcomes: number[]): string =>
    `${(100 * mean(outcomes)).toFixed(1)}% of ${outcomes.length}`;
  try {
    for (const [system, build] of Object.entries(SYSTEMS)) {
      const scores: number[] = [];
      const outcomes: number[][] = [];
      for (const [i, collection] of collections.entries()) {
        console.error(`${system} on ${collection.name} ...`);
        const search = await build(collection.texts, client.db(`collection${i}`));
        scores.push(await ndcg(search, collection.queries));
        outcomes.push(await typos(search, collection, pairs));
      }
      const names = [...collections.map(({ name }) => name), 'all'];
      ranking[system] = Object.fromEntries(
        [...scores, mean(scores)].map((score, i) => [names[i], Number(score.toFixed(3))]),
      );
      spelling[system] = Object.fromEntries(
        [...outcomes, outcomes.flat()].map((each, i) => [names[i], percent(each)]),
      );
    }
  } finally {
    await client.close();
    await mongod.stop();
  }
  console.log('nDCG@10');
  console.table(ranking);
  if (pairs.length === 0) return;
  console.log('Misspellings whose first result is right');
  console.table(spelling);
}

main(process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
