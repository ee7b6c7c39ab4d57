import { useEffect, useMemo, useState } from 'react';
import { contentsOf } from '../model/contents';
import type { SearchOptions } from '../types';
import { IDLE, type PageSource, type PageState, type Place } from '../ui/search/source';

export interface UseSearchOptions extends SearchOptions {
  /** Keeps the phrase, the refinements, the sort and the page in the address. */
  syncUrl?: boolean;
}

/** A search, and its state at this render. */
export type Searching<Source> = PageState & { search: Source };

/** The options that each search was last given. */
const applied = new WeakMap<PageSource, SearchOptions>();

/** Where each search last was. `<Activity>` stops it while it is hidden, and it goes on from there. */
const left = new WeakMap<PageSource, Place>();

/** A `sort` or `refine` that the app has not changed must not undo what the user has chosen since. */
function withUsersChoices(
  search: PageSource,
  options: SearchOptions,
  before: SearchOptions = {},
): SearchOptions {
  const isKept = (name: 'sort' | 'refine'): boolean =>
    name in options && name in before && contentsOf(options[name]) === contentsOf(before[name]);
  return {
    ...options,
    ...(isKept('sort') && { sort: search.getSort() }),
    ...(isKept('refine') && { refine: search.getRefinements() }),
  };
}

/**
 * A search that lives as long as its component, or until `identity` changes. React may call `create`
 * and drop what it gives, so that must start nothing.
 */
export function useSource<Source extends PageSource>(
  create: () => Source,
  identity: string,
  { syncUrl = false, ...options }: UseSearchOptions,
): Searching<Source> {
  const search = useMemo(create, [identity]);
  const [state, setState] = useState(IDLE);
  useEffect(() => {
    const place = left.get(search);
    if (place) search.goTo(place);
  }, [search]);
  useEffect(() => {
    const before = applied.get(search);
    if (before && contentsOf(before) === contentsOf(options)) return;
    search.setOptions(withUsersChoices(search, options, before));
    applied.set(search, options);
  }, [search, contentsOf(options)]);
  useEffect(() => (syncUrl ? search.syncUrl() : undefined), [search, syncUrl]);
  useEffect(() => {
    const unwatch = search.watch((next) => {
      left.set(search, next);
      setState(next);
    });
    return () => {
      unwatch();
      search.stop();
    };
  }, [search]);
  return useMemo(() => ({ ...state, search }), [state, search]);
}
