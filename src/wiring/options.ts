import type { Db } from 'mongodb';
import { languageOf } from '../analysis/languages/languages';
import type { SearchIndex } from '../index/search-index';
import { registeredOf, Registry } from '../indexers/registry';
import { insightsOf } from '../learning/options';
import { booleanOf, functionOf, listOf, optional, optionsOf } from '../model/arguments';
import { invalid } from '../model/errors';
import { limitsOf } from '../model/limits';
import { Warnings } from '../model/warnings';
import { operatorsOf } from '../query/operators/kinds';
import type { Operators } from '../query/operators/operator';
import { attributeOf } from '../query/request/option-values';
import { type Synonyms, synonymsOf } from '../query/phrase/synonyms';
import { Weights } from '../query/ranking/weights';
import { semanticOf, type SemanticSettings } from '../semantic/options';
import { MemoryStore } from '../store/memory-store';
import { MongoStore } from '../store/mongo-store';
import type { Store } from '../store/store';
import type { InsightsOptions, Limits, Warning } from '../types';
import type { Language } from '../types/language';

export const ENGINE_OPTIONS = [
  'db',
  'name',
  'language',
  'weights',
  'synonyms',
  'operators',
  'indexers',
  'semantic',
  'insights',
  'partitionBy',
  'background',
  'limits',
  'onWarning',
];

export interface CheckedOptions {
  store: Store;
  language: Language;
  weights: Weights;
  synonyms: Synonyms;
  operators: Operators;
  registry: Registry;
  semantic: SemanticSettings | undefined;
  insights: Required<InsightsOptions> | undefined;
  partitionBy: string | undefined;
  background: boolean;
  limits: Limits;
  warnings: SearchIndex['warnings'];
}

function logWarning({ message }: Warning): void {
  console.warn(`Spomet: ${message}`);
}

function storeOf(db: unknown, name: unknown = 'spomet'): Store {
  if (typeof name !== 'string' || !/^(?!system\.)\w[\w.-]{0,99}$/.test(name)) {
    throw invalid('name', 'up to 100 letters, digits, dots, dashes or underscores', name);
  }
  if (db === undefined) return new MemoryStore();
  if (typeof (db as Db | null)?.collection === 'function') return new MongoStore(db as Db, name);
  throw invalid('db', 'a Db of the mongodb driver, such as client.db()', db);
}

export function checkOptions(given: unknown): CheckedOptions {
  const options = optionsOf('the options of the engine', given, ENGINE_OPTIONS);
  const registry = new Registry();
  for (const indexer of listOf('indexers', options.indexers ?? [], registeredOf))
    registry.set(indexer);
  const limits = limitsOf(options.limits);
  return {
    store: storeOf(options.db, options.name),
    language: optional('language', options.language, languageOf) ?? 'english',
    weights: new Weights(options.weights),
    synonyms: synonymsOf(options.synonyms),
    operators: operatorsOf(options.operators, limits),
    registry,
    semantic:
      options.semantic === false ? undefined : optional('semantic', options.semantic, semanticOf),
    insights: insightsOf(options.insights),
    partitionBy: optional('partitionBy', options.partitionBy, attributeOf),
    background: optional('background', options.background, booleanOf) ?? true,
    limits,
    warnings: new Warnings(functionOf('onWarning', options.onWarning ?? logWarning)),
  };
}
