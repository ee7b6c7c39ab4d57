import type {
  Correction,
  Facets,
  Group,
  Ranges,
  RecordName,
  Refinements,
  SearchOptions,
  SearchResult,
  Sort,
  UsedOperator,
} from '../../types';

export interface SearchState {
  phrase: string;
  results: SearchResult[];
  total: number;
  offset: number;
  limit: number;
  facets: Facets;
  corrections: Correction[];
  /** While true, the rest may still be the previous search's. */
  searching: boolean;
  /** With the code `unavailable`, the search is tried again by itself. */
  error: { message: string; code?: string } | null;
}

/** What the box and the result list need of a search. `Spomet.Search` and `HttpSearch` are such. */
export interface SearchSource {
  find(phrase: string): void;
  clearSearch(): void;
  setOffset(offset: number): void;
  suggest(prefix: string, signal?: AbortSignal): Promise<string[]>;
  /** Calls `listener` now and after each change. Returns the way to stop. */
  watch(listener: (state: SearchState) => void): () => void;
}

/** Where a user is in a search. It is what the address keeps. */
export interface Place {
  phrase: string;
  refinements: Refinements;
  sort: Sort | undefined;
  offset: number;
  /** How many results `loadMore` has asked for, if it was called. */
  shown: number | undefined;
}

export interface PageState extends SearchState, Place {
  ranges: Ranges;
  operators: UsedOperator[];
  /** Empty without the option `group`. */
  groups: Group[];
  /** Whether an empty phrase finds every record. */
  browse: boolean;
  /** While true, the server cannot be reached, and the rest may be out of date. */
  offline: boolean;
  /** While true, the answer is that of an earlier place, since this one's is awaited or has failed. */
  stale: boolean;
  /** The option of that name. Without it, days are the browser's. */
  timeZone: string | undefined;
}

/** The options that a widget needs, beside the app's own. */
export type Needs = Pick<SearchOptions, 'facets' | 'ranges' | 'near' | 'excerpt' | 'title'>;

/** What the widgets of a whole page need of a search. `Spomet.Search` and `HttpSearch` are such. */
export interface PageSource extends SearchSource {
  /** Searches from the first page. A phrase that `isTyped` is counted only once the user stops there. */
  find(phrase: string, isTyped?: boolean): void;
  /** Says that the user has finished the phrase, so that insights count it now. */
  settle(): void;
  /** Says that the user has opened a result. */
  countOpen(result: RecordName): void;
  /** Replaces what is chosen for an attribute, and starts from the first page. `undefined` clears it. */
  refine(attribute: string, chosen: Refinements[string] | undefined): void;
  getRefinements(): Refinements;
  clearRefinements(): void;
  /** The least and greatest values of the attributes in the option `ranges`. */
  ranges(): Ranges;
  setSort(sort: Sort | undefined): void;
  getSort(): Sort | undefined;
  setOptions(options: SearchOptions): void;
  /** Adds a page of results to those that are shown. */
  loadMore(): void;
  /** Makes sure of an answer for the same place: it asks again now, and reconnects if it must. */
  retry(): void;
  /** Sets all of a place at once. Unless it `isNew`, the user has been there, and it is not counted. */
  goTo(place: Place, isNew?: boolean): void;
  /** Keeps the place in the browser's address and history. Returns the way to stop. */
  syncUrl(): () => void;
  /** Adds to the options until the function that it returns is called. */
  need(needs: Needs): () => void;
  /** Says that a user is about to type. */
  prepare(): void;
  /** A new search of the same records, with its own phrase and these options on top. */
  fork(options: SearchOptions): PageSource;
  /** Empties it, and asks the server for nothing more. A later `find` starts it again. */
  stop(): void;
  watch(listener: (state: PageState) => void): () => void;
}

export const IDLE: PageState = {
  phrase: '',
  results: [],
  total: 0,
  offset: 0,
  limit: 20,
  facets: {},
  ranges: {},
  corrections: [],
  operators: [],
  groups: [],
  refinements: {},
  sort: undefined,
  shown: undefined,
  browse: false,
  searching: false,
  offline: false,
  stale: false,
  timeZone: undefined,
  error: null,
};

/** Something on the page that can be taken off again. */
export interface Mounted {
  destroy(): void;
  /** Draws it again, after a change in what its `format` gives. */
  redraw(): void;
}
