import type { Indexer } from './indexer';
import type { InsightsOptions, SynonymGroup } from './learning';
import type { Limits } from './limits';
import type { Operator } from './operators';
import type { Warning } from './problems';
import type { SemanticOptions } from './semantic';

/** A `Db` of the mongodb driver, whatever its version. */
export interface Database {
  databaseName: string;
  collection(name: string): unknown;
}

export interface EngineOptions {
  /** Where the index lives. Without it, the index is kept in memory. */
  db?: Database;
  /** The prefix of the collections. Default `'spomet'`. */
  name?: string;
  /** The language of phrases, and of texts that name none. Default `'english'`. */
  language?: string;
  /** How much a match counts, by path, such as `{ title: 10 }`. Default 1. */
  weights?: Record<string, number>;
  /** Groups of words or phrases that find each other, and words that find others one way only. */
  synonyms?: SynonymGroup[];
  /** By name: what `name:value` in a phrase does. */
  operators?: Record<string, Operator>;
  /** The app's own indexers, beside the built-in ones. */
  indexers?: Indexer[];
  /** Turns on search by meaning. */
  semantic?: SemanticOptions | false;
  /** Counts what people search for. Default `false`. */
  insights?: InsightsOptions | boolean;
  /** The attribute by which records are stored together, such as `'teamId'`. It changes no answer. */
  partitionBy?: string;
  /** With `false`, this process never leads an attachment, merges or embeds. Default `true`. */
  background?: boolean;
  limits?: Partial<Limits>;
  /** Hears of each warning once. Default: it goes to `console.warn`. */
  onWarning?: (warning: Warning) => void;
}
