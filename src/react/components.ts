// What the npm entry and Meteor's types share. An app checks those types with its own options, so
// nothing here may lead to the translations, which are JSON.
import { componentsWith } from './widgets';

export { SpometExcerpt, SpometSnippet, SpometTitle } from './marked';
export type { Searching, UseSearchOptions } from './use-source';
export type { ResultsProps, WidgetProps } from './widgets';

export const {
  SpometSearch,
  SpometResults,
  SpometFacet,
  SpometRange,
  SpometDates,
  SpometToggle,
  SpometTree,
  SpometNear,
  SpometChips,
  SpometFilters,
  SpometSort,
  SpometAutocomplete,
  SpometPalette,
} = componentsWith(() => undefined);
