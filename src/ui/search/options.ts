// How both kinds of search make their options from the app's, the widgets' and the user's.

import type { FacetOption, SearchOptions, Sort } from '../../types';
import type { Needs } from './source';

/** One facet for each attribute, in a fixed order. One that says how to count stands above a bare name. */
function joinFacets(facets: FacetOption[]): FacetOption[] {
  const byName = new Map<string, FacetOption>();
  for (const facet of facets) {
    const name = typeof facet === 'string' ? facet : facet?.attribute;
    if (typeof byName.get(name) !== 'object') byName.set(name, facet);
  }
  return [...byName.keys()].sort().map((name) => byName.get(name)!);
}

/** What the widgets of one search need. */
export class NeedsList {
  private readonly all = new Set<Needs>();

  /** Returns the way to take them out again. */
  add(needs: Needs): () => void {
    const own = { ...needs };
    this.all.add(own);
    return () => void this.all.delete(own);
  }

  /** The app's own choice of a title, an excerpt or a point stands. */
  addTo(options: SearchOptions): SearchOptions {
    const merged = { ...options };
    for (const { facets, ranges, near, ...texts } of this.all) {
      if (facets) merged.facets = joinFacets([merged.facets ?? [], facets].flat());
      if (near) merged.near ??= near;
      if (ranges) merged.ranges = [...new Set([merged.ranges ?? [], ranges].flat())].sort();
      for (const name of ['title', 'excerpt'] as const)
        if (texts[name]) merged[name] ??= texts[name];
    }
    return merged;
  }
}

/** The options that say which records a search finds and how it ranks them, without those of its page. */
export function forkedOptions(options: SearchOptions): SearchOptions {
  const { browse, refine, facets, ranges, group, sort, offset, limit, ...rest } = options;
  return rest;
}

/** For the search that counts a phrase. A miss under the user's own refinements would say nothing of the index. */
export function countedOptions(phrase: string, options: SearchOptions): SearchOptions {
  return withTimeZone(phrase, { ...forkedOptions(options), limit: 0, count: true });
}

export const ownTimeZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Only an operator and a facet of periods have days. Without them, users of all zones can share an answer. */
export function withTimeZone(phrase: string, options: SearchOptions): SearchOptions {
  const hasPeriods = [options.facets].flat().some((facet) => 'by' in Object(facet));
  if (options.timeZone !== undefined || !(hasPeriods || phrase.includes(':'))) return options;
  return { ...options, timeZone: ownTimeZone() };
}

/** Those of a search's options that bear on its suggestions. */
export function suggestOptions(prefix: string, options: SearchOptions): SearchOptions {
  const { filter, types, paths, timeZone } = withTimeZone(prefix, options);
  return { filter, types, paths, timeZone };
}

/** A sort's keys, in whichever form it was given. */
export function keysOf(sort: Sort = {}): [name: string, direction: number][] {
  return typeof sort.field === 'string'
    ? [[sort.field, sort.direction]]
    : (Object.entries(sort) as [string, number][]);
}
