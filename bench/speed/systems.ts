import MiniSearch, { type SearchOptions } from 'minisearch';
import type { Collection, Db } from 'mongodb';
import * as driver from 'mongodb';
import type { Spec } from '../../src/create-engine';
import type { LiveEngine } from '../../src/types/live';
import { openEngine } from '../../src/wiring/open';
import { MEILISEARCH, startMeilisearch } from '../peers/meilisearch';
import type { OwnedItem } from './owners';
import type { Edit, Visit } from './visits';

/** A system for users who may each find only their own records. */
export interface Owners {
  search(visit: Visit): Promise<unknown>;
  replace(edit: Edit): Promise<unknown>;
  suggest?(visit: Visit): Promise<unknown>;
  commonTerms?(ownerId: string): Promise<unknown>;
}

export interface System {
  search(phrase: string): unknown;
  suggest?(prefix: string): unknown;
  /** One durable change of a record's text. */
  replace?(edit: Edit): Promise<unknown>;
  /** Whatever this has to build counts towards neither the build time nor the disk. */
  byOwner?(): Promise<Owners>;
  engine?: LiveEngine;
  /** For a server of its own, whose disk is not MongoDB's. */
  server?: { diskBytes(): Promise<number>; close(): Promise<void> };
}

const LIMIT = 20;
const INSERTS_AT_ONCE = 10_000;
const DURABLE = { writeConcern: { w: 'majority', j: true } } as const;

function* specsOf(items: Iterable<OwnedItem>): Generator<Spec> {
  for (const { id, title, text, ...attributes } of items) {
    yield { base: id, path: 'title', text: title, attributes };
    yield { base: id, path: 'text', text };
  }
}

function* textsOf(items: Iterable<OwnedItem>): Generator<Pick<OwnedItem, 'id' | 'title' | 'text'>> {
  for (const { id, title, text } of items) yield { id, title, text };
}

type Records = Collection<{ _id: number }>;

function findText(records: Records, phrase: string, filter = {}): Promise<unknown> {
  const options = { limit: LIMIT, sort: { score: { $meta: 'textScore' } } };
  return records.find({ ...filter, $text: { $search: phrase } }, options).toArray();
}

function updateText(records: Records, { id, text }: Edit): Promise<unknown> {
  return records.updateOne({ _id: id }, { $set: { text } }, DURABLE);
}

/** A collection can have only one text index, so the one by owner is on a copy. */
async function textByOwner(records: Records, db: Db): Promise<Owners> {
  const copy: Records = db.collection('itemsByOwner');
  await records.aggregate([{ $out: copy.collectionName }]).toArray();
  await copy.createIndex({ ownerId: 1, title: 'text', text: 'text' });
  // Otherwise the copy would be flushed to disk during the timed searches.
  await db.admin().command({ fsync: 1 });
  return {
    search: ({ ownerId, phrase }) => findText(copy, phrase, { ownerId }),
    replace: (edit) => updateText(copy, edit),
  };
}

function miniSearch(searchOptions: SearchOptions): (items: Iterable<OwnedItem>) => Promise<System> {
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
export const SYSTEMS: Record<string, (items: Iterable<OwnedItem>, db: Db) => Promise<System>> = {
  async [SPOMET](items, db) {
    const engine = await openEngine({ db }, { driver });
    await engine.addMany(specsOf(items));
    const replace = ({ id, text }: Edit): Promise<unknown> =>
      engine.replace({ base: id, path: 'text', text });
    return {
      engine,
      search: (phrase) => engine.search(phrase, { cache: false }),
      suggest: (prefix) => engine.suggest(prefix),
      replace,
      byOwner: async () => ({
        search: ({ ownerId, phrase }) =>
          engine.restrict({ ownerId }).search(phrase, { cache: false }),
        replace,
        suggest: ({ ownerId, phrase }) => engine.restrict({ ownerId }).suggest(phrase),
        commonTerms: (ownerId) => engine.restrict({ ownerId }).commonTerms(),
      }),
    };
  },

  async [TEXT](items, db) {
    const collection = db.collection<{ _id: number }>('items');
    let batch: { _id: number }[] = [];
    for (const { id, ...fields } of items) {
      batch.push({ _id: id, ...fields });
      if (batch.length < INSERTS_AT_ONCE) continue;
      await collection.insertMany(batch);
      batch = [];
    }
    if (batch.length > 0) await collection.insertMany(batch);
    await collection.createIndex({ title: 'text', text: 'text' });
    return {
      search: (phrase) => findText(collection, phrase),
      replace: (edit) => updateText(collection, edit),
      byOwner: () => textByOwner(collection, db),
    };
  },

  async [MEILISEARCH](items) {
    const server = await startMeilisearch(textsOf(items), ['title', 'text']);
    const snippets = { attributesToHighlight: ['title', 'text'], attributesToCrop: ['text'] };
    return { server, search: (q) => server.search({ q, limit: LIMIT, ...snippets }) };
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
