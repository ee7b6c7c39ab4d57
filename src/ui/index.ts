export { type BoxOptions, mountSearchBox } from './box';
export { renderSnippet, snippetParts } from './dom';
export { defineElements, type SearchElement } from './elements';
export { HttpSearch } from './http-search';
export { mountResults, type ResultsOptions } from './results';
export type { RowRenderer } from './row';
export type { Mounted, SearchSource, SearchState } from './source';
