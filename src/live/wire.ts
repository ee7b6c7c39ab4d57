import type {
  AttributeValue,
  Correction,
  Facets,
  Ranges,
  SearchResult,
  UsedOperator,
} from '../types';

/** The names that client and server share. */
export const SEARCH_PUBLICATION = 'spometResults';
export const TERMS_PUBLICATION = 'spometCommonTerms';
export const PAGES = 'spometPages';
export const ROWS = 'spometRows';
export const PACKED_PAGES = 'spometPackedPages';
export const COMMON_TERMS = 'spometCommonTerms';
export const PACKED_TERMS = 'spometPackedTerms';

/** Everything of one run of a search but its rows. Its id is the run's. */
export interface PageDocument {
  /** The ids of the rows. Moving a row changes this alone. */
  order: string[];
  total: number;
  limit: number;
  /** Pairs, because Minimongo refuses a key with a dot. */
  facets: [string, Facets[string]][];
  ranges: [string, Ranges[string]][];
  corrections: Correction[];
  operators: UsedOperator[];
  /** Each has the next `size` of the rows. */
  groups: { value: AttributeValue; total: number; size: number }[];
  /** For the types of the rows whose documents are published: the name of their collection. */
  collections: [type: string, name: string][];
  /** Set if the server counts searches. */
  insights?: true;
  error: { code: string; message: string } | null;
}

export interface RowDocument extends Omit<SearchResult, 'attributes'> {
  attributes: [string, AttributeValue][];
}

/** Each run has its own rows, so two searches never mix, whatever they find. */
export function rowId(run: string, recordId: string): string {
  return `${run}/${recordId}`;
}

export function toRow(result: SearchResult): RowDocument {
  return { ...result, attributes: Object.entries(result.attributes) };
}
