// The public types. They import nothing outside this package, so any app can check against them.
export type { Expansion, Indexer, Probe, QueryWord, Token } from '../indexers/indexer';
export type { ErrorCode } from '../model/errors';
export type { Limits } from '../model/limits';
export type * from '../model/types';
export type * from './attach';
export type * from './engine';
export type * from './options';
export type * from './status';
