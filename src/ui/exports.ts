// All of `spomet/ui` but the translations, which a Meteor client fetches.
export { renderSnippet, snippetParts } from './snippets';
export { defineElements, type SearchElement } from './elements';
export { HttpSearch } from './search/http-search';
export type {
  Mounted,
  Needs,
  PageSource,
  PageState,
  Place,
  SearchSource,
  SearchState,
} from './search/source';
export { type AutocompleteOptions, mountAutocomplete } from './widgets/autocomplete';
export { type BoxOptions, mountSearchBox } from './widgets/box';
export { mountChips } from './widgets/chips';
export { type DatesOptions, mountDates } from './widgets/dates';
export { type FacetOptions, mountFacet } from './widgets/facet';
export { type FiltersOptions, mountFilters } from './widgets/filters';
export { mountNear, type NearOptions } from './widgets/near';
export { mountPalette, type PaletteOptions } from './widgets/palette';
export { type Href, hrefOf } from './widgets/parts/href';
export { mountRange, type RangeOptions } from './widgets/range';
export { mountResults, type ResultsOptions } from './widgets/results';
export { type DrawnRow, excerptOf, type RowRenderer, titleOf } from './widgets/parts/row';
export { mountSort, type SortChoice, type SortOptions } from './widgets/sort';
export { mountToggle, type ToggleOptions } from './widgets/toggle';
export { mountTree, type TreeOptions } from './widgets/tree';
export type { Plural, Words } from './words/english';
export { setWords } from './words/wording';
