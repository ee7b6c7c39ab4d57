/** A text for each plural category of a language. `other` stands in for those that are left out. */
export type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** All that the widgets say. A name in braces is replaced by a value. */
export type Words = Record<Exclude<keyof typeof ENGLISH, 'results'>, string> & { results: Plural };

export const ENGLISH = {
  search: 'Search',
  clear: 'Clear',
  suggestions: 'Suggestions',
  results: { one: '{count} result', other: '{count} results' },
  noResultsFor: 'No results for “{phrase}”',
  noResults: 'No results',
  correctedTo: 'Showing results for {phrase}',
  unknownValue: '“{value}” is not a known value for “{name}:”.',
  badDate: '“{value}” is not a date. Write one like 2026-03-01, 2026-03 or 2026.',
  failed: 'The search failed: {reason}',
  offline: 'The connection is lost, so these results may be out of date.',
  pages: 'Result pages',
  previous: 'Previous',
  next: 'Next',
  position: '{from}–{to} of {count}',
  loadMore: 'Load more',
  showMore: 'Show more',
  showLess: 'Show less',
  findValue: 'Find a value',
  min: 'Min',
  max: 'Max',
  sortBy: 'Sort by',
  relevance: 'Relevance',
  clearFilters: 'Clear filters',
  yes: 'Yes',
  no: 'No',
};
