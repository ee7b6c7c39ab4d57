export { type BoxOptions, mountSearchBox } from './widgets/box';
export { renderSnippet, snippetParts } from './dom';
export { defineElements, type SearchElement } from './elements';
export { HttpSearch } from './search/http-search';
export { mountResults, type ResultsOptions } from './widgets/results';
export type { RowRenderer } from './widgets/row';
export type { Mounted, SearchSource, SearchState } from './search/source';
