// The three kinds of refinement: ticked values, a range and a circle.

import { isPlainObject, nameOf, objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import type { AttributeValue, Circle, Refinements } from '../../types';

export type Chosen = Refinements[string] | undefined;

export const ISO_DATE = /^\d{4}-\d\d-\d\d/;

export const tickedIn = (chosen: Chosen): AttributeValue[] => (Array.isArray(chosen) ? chosen : []);

export function boundsIn(chosen: Chosen): [min: unknown, max: unknown] {
  return Array.isArray(chosen)
    ? [undefined, undefined]
    : [chosen?.min ?? undefined, chosen?.max ?? undefined];
}

/** The time of a date in ms. Over JSON, a date is a string. */
export function instantOf(value: unknown): number | undefined {
  const isDate = value instanceof Date || (typeof value === 'string' && ISO_DATE.test(value));
  const instant = isDate ? new Date(value).getTime() : NaN;
  return Number.isNaN(instant) ? undefined : instant;
}

export const isCircle = (chosen: unknown): chosen is Circle =>
  isPlainObject(chosen) && 'point' in chosen;

/** An app's own option `refine` may have empty lists and ranges, which are no choice. */
export function refinedAttributes(refinements: Refinements): string[] {
  const isChosen = (chosen: Chosen): boolean =>
    isCircle(chosen) ||
    tickedIn(chosen).length > 0 ||
    boundsIn(chosen).some((end) => end !== undefined);
  return Object.keys(refinements).filter((attribute) => isChosen(refinements[attribute]));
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
    throw invalid('a refinement', 'a list of values, { min, max } or { point, within }', chosen);
  const [kind, keys] = isCircle(chosen)
    ? ['a circle', ['point', 'within']]
    : ['a range', ['min', 'max']];
  const given = Object.entries(objectOf(kind, chosen, keys));
  const bounds = given.filter(([, bound]) => bound !== undefined && bound !== null);
  for (const [name, bound] of bounds)
    if (Number.isNaN(bound)) throw invalid(name, 'a number', bound);
  return bounds.length > 0 ? { ...refinements, [attribute]: Object.fromEntries(bounds) } : others;
}
