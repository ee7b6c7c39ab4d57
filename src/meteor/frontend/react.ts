// `meteor/spomet/react`. Meteor bundles it, and React, only for an app that imports it.
import { Tracker } from 'meteor/tracker';
import { type ReactElement, useEffect, useReducer } from 'react';
import { type ConsoleProps, useConsole } from '../../react/console';
import { type Searching, useSource, type UseSearchOptions } from '../../react/use-source';
import { componentsWith } from '../../react/widgets';
import type { RecordName } from '../../types';
import { idOf } from '../../ui/widgets/parts/row-list';
import type { Search as SearchApi } from '../api';
import { mountConsole } from './console';
import { docOf } from './documents';
import { defaultSearch, Search } from './search';

export { SpometExcerpt, SpometSnippet, SpometTitle } from '../../react/marked';
export type { Searching, UseSearchOptions } from '../../react/use-source';
export type { ResultsProps, WidgetProps } from '../../react/widgets';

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
} = componentsWith(defaultSearch);

export function SpometConsole(props: ConsoleProps): ReactElement {
  return useConsole(mountConsole, props);
}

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

/** The live document of a row, if its attachment publishes. */
export function useDoc<Doc>(result: RecordName): Doc | undefined {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    // Its first run renders too, since the document may have changed before this effect.
    const watch = (): void => {
      docOf(result);
      render();
    };
    const computation = Tracker.nonreactive(() => Tracker.autorun(watch));
    return () => computation.stop();
  }, [idOf(result)]);
  return Tracker.nonreactive(() => docOf<Doc>(result));
}
