import type { Correction, Facets, SearchResult } from '../../model/types';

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
  error: { message: string } | null;
}

/** What the box and the result list need of a search. `Spomet.Search` and `HttpSearch` are such. */
export interface SearchSource {
  find(phrase: string): void;
  clearSearch(): void;
  setOffset(offset: number): void;
  suggest(prefix: string): Promise<string[]>;
  /** Calls `listener` now and after each change. Returns the way to stop. */
  watch(listener: (state: SearchState) => void): () => void;
}

export const IDLE: SearchState = {
  phrase: '',
  results: [],
  total: 0,
  offset: 0,
  limit: 20,
  facets: {},
  corrections: [],
  searching: false,
  error: null,
};

/** Something on the page that can be taken off again. */
export interface Mounted {
  destroy(): void;
}
