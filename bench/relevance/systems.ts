import MiniSearch from 'minisearch';
import type { Db } from 'mongodb';
import { createEngine } from '../../src/engine';
import type { Text } from './collection';

/** Gives the ids of the first results. */
export type Search = (phrase: string, limit: number) => Promise<string[]>;

export const SYSTEMS: Record<string, (texts: Text[], db: Db) => Promise<Search>> = {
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
