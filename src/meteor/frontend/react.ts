// `meteor/spomet/react`. Meteor bundles it, and React, only for an app that imports it.
import { type Searching, useSource, type UseSearchOptions } from '../../react/use-source';
import { componentsWith } from '../../react/widgets';
import type { Search as SearchApi } from '../api';
import { defaultSearch, Search } from './search';

export { SpometExcerpt, SpometSnippet, SpometTitle } from '../../react/marked';
export type { Searching, UseSearchOptions } from '../../react/use-source';
export type { ResultsProps, WidgetProps } from '../../react/widgets';

export const {
  SpometSearch,
  SpometResults,
  SpometFacet,
  SpometRange,
  SpometSort,
  SpometAutocomplete,
} = componentsWith(defaultSearch);

function stoppedSearch(): SearchApi {
  const search = new Search();
  search.stop();
  return search;
}

/**
 * A live search for as long as the component lives.
 *
 * @example const { search, total } = useSearch({ browse: true, syncUrl: true });
 */
export function useSearch(options: UseSearchOptions = {}): Searching<SearchApi> {
  return useSource(stoppedSearch, '', options);
}
