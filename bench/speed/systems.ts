import MiniSearch, { type SearchOptions } from 'minisearch';
import type { Db } from 'mongodb';
import { createEngine, type Engine, type Spec } from '../../src/engine';
import type { Item } from './wordnet';
import type { Edit } from './workload';

export interface System {
  search(phrase: string): unknown;
  suggest?(prefix: string): unknown;
  /** One durable change of a record's text. */
  replace?(edit: Edit): Promise<unknown>;
  engine?: Engine;
}

const LIMIT = 20;
const DURABLE = { writeConcern: { w: 'majority', j: true } } as const;

function* specsOf(items: Iterable<Item>): Generator<Spec> {
  for (const { id, title, text, subject, lot } of items) {
    yield { base: id, path: 'title', text: title, attributes: { subject, lot } };
    yield { base: id, path: 'text', text };
  }
}

function miniSearch(searchOptions: SearchOptions): (items: Iterable<Item>) => Promise<System> {
  return async (items) => {
    const index = new MiniSearch({ fields: ['title', 'text'], searchOptions });
    for (const item of items) index.add(item);
    return {
      search: (phrase) =>
        index.search(phrase, phrase.startsWith('"') ? { combineWith: 'AND' } : {}).slice(0, LIMIT),
      suggest: (prefix) => index.autoSuggest(prefix),
    };
  };
}

export const SPOMET = 'Spomet';
export const TEXT = '$text';
export const FUZZY = 'MiniSearch, prefix and fuzzy';

/** Each builds its index from the items. */
export const SYSTEMS: Record<string, (items: Iterable<Item>, db: Db) => Promise<System>> = {
  async [SPOMET](items, db) {
    const engine = await createEngine({ db });
    await engine.addMany(specsOf(items));
    return {
      engine,
      search: (phrase) => engine.search(phrase, { cache: false }),
      suggest: (prefix) => engine.suggest(prefix),
      replace: ({ id, text }) => engine.replace({ base: id, path: 'text', text }),
    };
  },

  async [TEXT](items, db) {
    const collection = db.collection<{ _id: number }>('items');
    let batch: { _id: number }[] = [];
    for (const { id, ...fields } of items) {
      if (batch.push({ _id: id, ...fields }) < 10_000) continue;
      await collection.insertMany(batch);
      batch = [];
    }
    if (batch.length > 0) await collection.insertMany(batch);
    await collection.createIndex({ title: 'text', text: 'text' });
    const options = { limit: LIMIT, sort: { score: { $meta: 'textScore' } } };
    return {
      search: (phrase) => collection.find({ $text: { $search: phrase } }, options).toArray(),
      replace: ({ id, text }) => collection.updateOne({ _id: id }, { $set: { text } }, DURABLE),
    };
  },

  [FUZZY]: miniSearch({ prefix: true, fuzzy: 0.2 }),
  'MiniSearch, plain': miniSearch({}),

  async Orama(items) {
    const { create, insert, search } = await import('@orama/orama');
    const index = create({ schema: { title: 'string', text: 'string' }, sort: { enabled: false } });
    for (const { title, text } of items) await insert(index, { title, text });
    return { search: (term) => search(index, { term, limit: LIMIT }) };
  },

  async FlexSearch(items) {
    const { Index } = await import('flexsearch');
    const index = new Index();
    for (const { id, title, text } of items) index.add(id, `${title} ${text}`);
    return {
      search: (phrase) => index.search(phrase, { limit: LIMIT, suggest: !phrase.startsWith('"') }),
    };
  },
};
