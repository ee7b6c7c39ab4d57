// Usage: npm run bench:relevance -- FOLDER
import { resolve } from 'node:path';
import MiniSearch from 'minisearch';
import { type Db, MongoClient } from 'mongodb';
import { stem } from 'porter2';
import { Mongod } from '../../scripts/mongod';
import { createEngine } from '../../src/engine';
import {
  type Collection,
  type Query,
  readCollections,
  readMisspellings,
  type Text,
} from './collection';

/** Gives the ids of the first results. */
type Search = (phrase: string, limit: number) => Promise<string[]>;

const SYSTEMS: Record<string, (texts: Text[], db: Db) => Promise<Search>> = {
  async Spomet(texts, db) {
    const engine = await createEngine({ db });
    await engine.addMany(
      texts.flatMap(({ id, title, text }) => [
        { base: id, path: 'title', text: title },
        { base: id, path: 'text', text },
      ]),
    );
    return async (phrase, limit) =>
      (await engine.search(phrase, { limit })).results.map(({ base }) => base as string);
  },
  async $text(texts, db) {
    const collection = db.collection<Text>('texts');
    await collection.insertMany(texts.map((text) => ({ ...text })));
    await collection.createIndex({ title: 'text', text: 'text' });
    return (phrase, limit) =>
      collection
        .find({ $text: { $search: phrase } }, { limit, sort: { score: { $meta: 'textScore' } } })
        .map(({ id }) => id)
        .toArray();
  },
  async 'MiniSearch, fuzzy'(texts) {
    const index = new MiniSearch({ fields: ['title', 'text'], searchOptions: { fuzzy: 0.2 } });
    index.addAll(texts);
    return async (phrase, limit) =>
      index
        .search(phrase)
        .slice(0, limit)
        .map(({ id }) => id as string);
  },
};

const gain = (grades: number[]): number =>
  grades.slice(0, 10).reduce((sum, grade, i) => sum + grade / Math.log2(i + 2), 0);
const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
const wordsOf = ({ title, text }: Text): string[] =>
  `${title} ${text}`.toLowerCase().match(/\p{L}+/gu) ?? [];

async function ndcg(search: Search, queries: Query[]): Promise<number> {
  const scores: number[] = [];
  for (const { text, grades } of queries) {
    const found = (await search(text, 10)).map((id) => grades.get(id) ?? 0);
    scores.push(gain(found) / gain([...grades.values()].sort((a, b) => b - a)));
  }
  return mean(scores);
}

/** For each misspelling that applies: 1 if the first result holds the right word's stem. */
async function typos(search: Search, { texts }: Collection, pairs: string[][]): Promise<number[]> {
  const words = new Set(texts.flatMap(wordsOf));
  const byId = new Map(texts.map((text) => [text.id, text]));
  const outcomes: number[] = [];
  for (const [wrong, right] of pairs) {
    if (wrong.length < 5 || words.has(wrong) || !words.has(right)) continue;
    const first = byId.get((await search(wrong, 1))[0]);
    outcomes.push(first && wordsOf(first).some((word) => stem(word) === stem(right)) ? 1 : 0);
  }
  return outcomes;
}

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
