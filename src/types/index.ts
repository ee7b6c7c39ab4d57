// The public types. They import nothing outside this folder, so any app can check against them.
export type * from './answer';
export type * from './attach';
export type { SourceDocument } from './documents';
export type * from './engine';
export type { Expansion, Indexer, Probe, QueryWord, Token } from './indexer';
export type {
  ConsoleAccess,
  Curation,
  CurationRule,
  Insights,
  InsightsOptions,
  Opened,
  PhraseCount,
} from './learning';
export type * from './limits';
export type * from './operators';
export type * from './options';
export type * from './problems';
export type * from './search-options';
export type * from './semantic';
export type * from './status';
export type * from './values';
export type * from './writing';
