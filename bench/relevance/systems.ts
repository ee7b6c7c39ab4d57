import mapValues from 'lodash/mapValues';
import once from 'lodash/once';
import sortBy from 'lodash/sortBy';
import MiniSearch, { type Options } from 'minisearch';
import type { Db } from 'mongodb';
import { stem } from 'porter2';
import { stopWords } from '../../src/analysis/languages/stop-words';
import { createEngine, type EngineOptions } from '../../src/create-engine';
import { MEILISEARCH, startMeilisearch } from '../peers/meilisearch';
import { keptModel } from '../semantic/kept-model';

/** Gives the ids of the first results. */
export type Search = (phrase: string, limit: number) => Promise<string[]>;

/** What a system is asked to index. */
export interface Corpus {
  /** Prose is searched with questions, and a catalogue with names that are still being typed. */
  kind: 'prose' | 'catalogue';
  rows: { id: string }[];
  weights: Record<string, number>;
}

export interface System {
  search: Search;
  suggest?(prefix: string): Promise<string[]>;
  close?(): Promise<void>;
}

function stemUnlessStop(term: string): string | null {
  const word = term.toLowerCase();
  return stopWords('english').has(word) ? null : stem(word);
}

function miniSearchOptions({ kind, weights }: Corpus): Options {
  const fields = Object.keys(weights);
  const searchOptions = { fuzzy: 0.2, boost: weights };
  if (kind === 'prose') return { fields, searchOptions, processTerm: stemUnlessStop };
  const prefix = (_: string, i: number, terms: string[]): boolean => i === terms.length - 1;
  return { fields, searchOptions: { ...searchOptions, prefix } };
}

const sharedModel = once(keptModel);

async function spomet({ rows, weights }: Corpus, db: Db, options: EngineOptions): Promise<System> {
  const collection = db.collection<{ _id: string }>(`${options.name}Source`);
  await collection.insertMany(rows.map(({ id, ...fields }) => ({ _id: id, ...fields })));
  const engine = await createEngine({ db, ...options });
  const fields = mapValues(weights, (weight) => ({ weight, format: 'text' as const }));
  const attachment = await engine.attach(collection, { fields });
  await (options.semantic ? engine.embedded() : attachment.settled());
  await attachment.stop();
  return {
    search: async (phrase, limit) =>
      (await engine.search(phrase, { limit })).results.map(({ base }) => base as string),
    suggest: (prefix) => engine.suggest(prefix),
    close: () => engine.close(),
  };
}

/** Meilisearch looks for the first ten words of a phrase, and drops them from the end. It does not aim at questions. */
export const WITHOUT_QUESTIONS = [MEILISEARCH];

export const SYSTEMS: Record<string, (corpus: Corpus, db: Db) => Promise<System>> = {
  Spomet: (corpus, db) => spomet(corpus, db, { name: 'words' }),

  'Spomet, with meaning': async (corpus, db) =>
    spomet(corpus, db, { name: 'meaning', semantic: await sharedModel() }),

  async $text({ rows, weights }, db) {
    const collection = db.collection<{ id: string }>('texts');
    await collection.insertMany(rows.map((row) => ({ ...row })));
    const keys = Object.keys(weights).map((field) => [field, 'text' as const]);
    await collection.createIndex(Object.fromEntries(keys), { weights });
    return {
      search: (phrase, limit) =>
        collection
          .find({ $text: { $search: phrase } }, { limit, sort: { score: { $meta: 'textScore' } } })
          .map(({ id }) => id)
          .toArray(),
    };
  },

  async [MEILISEARCH]({ rows, weights }) {
    const fields = sortBy(Object.keys(weights), (field) => -weights[field]);
    const { search, close } = await startMeilisearch(
      rows.map((row, id) => ({ ...row, id })),
      fields,
    );
    return {
      search: async (q, limit) => (await search({ q, limit })).map((at) => rows[Number(at)].id),
      close,
    };
  },

  async 'MiniSearch, fuzzy'(corpus) {
    const index = new MiniSearch(miniSearchOptions(corpus));
    index.addAll(corpus.rows);
    return {
      search: async (phrase, limit) =>
        index
          .search(phrase)
          .slice(0, limit)
          .map(({ id }) => id as string),
    };
  },
};
