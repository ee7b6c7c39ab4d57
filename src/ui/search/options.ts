// How both kinds of search make their options from the app's, the widgets' and the user's.

import { isPlainObject, nameOf, objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import type { Refinements, SearchOptions, Sort } from '../../types';
import type { Needs } from './source';

/** What the widgets of one search need. */
export class NeedsList {
  private readonly all = new Set<Needs>();

  /** Returns the way to take them out again. */
  add(needs: Needs): () => void {
    const own = { ...needs };
    this.all.add(own);
    return () => void this.all.delete(own);
  }

  /** The app's own choice of a title or an excerpt stands. */
  addTo(options: SearchOptions): SearchOptions {
    const merged = { ...options };
    for (const { facets, ranges, ...texts } of this.all) {
      if (facets) merged.facets = [...new Set([merged.facets ?? [], facets].flat())].sort();
      if (ranges) merged.ranges = [...new Set([merged.ranges ?? [], ranges].flat())].sort();
      for (const name of ['title', 'excerpt'] as const)
        if (texts[name]) merged[name] ??= texts[name];
    }
    return merged;
  }
}

/** An attribute with nothing chosen is left out, so that a search without refinements has `{}`. */
export function withRefinement(
  refinements: Refinements,
  attribute: string,
  chosen: Refinements[string] | undefined | null,
): Refinements {
  const { [nameOf('the attribute', attribute)]: _, ...others } = refinements;
  if (chosen === undefined || chosen === null) return others;
  if (Array.isArray(chosen))
    return chosen.length > 0 ? { ...refinements, [attribute]: [...chosen] } : others;
  if (!isPlainObject(chosen))
    throw invalid('a refinement', 'a list of values or { min, max }', chosen);
  const given = Object.entries(objectOf('a range', chosen, ['min', 'max']));
  const bounds = given.filter(([, bound]) => bound !== undefined && bound !== null);
  for (const [name, bound] of bounds)
    if (Number.isNaN(bound)) throw invalid(name, 'a number', bound);
  return bounds.length > 0 ? { ...refinements, [attribute]: Object.fromEntries(bounds) } : others;
}

/** The options that say which records a search finds and how it ranks them, without those of its page. */
export function forkedOptions(options: SearchOptions): SearchOptions {
  const { browse, refine, facets, ranges, group, sort, offset, limit, ...rest } = options;
  return rest;
}

/** Only an operator has days. Without one, users of all zones can share an answer. */
export function withTimeZone(phrase: string, options: SearchOptions): SearchOptions {
  if (options.timeZone !== undefined || !phrase.includes(':')) return options;
  return { ...options, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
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
