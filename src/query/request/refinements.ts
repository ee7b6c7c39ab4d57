import { type Fields, isPlainObject, objectOf, optional } from '../../model/arguments';
import { splitPath } from '../../model/attributes';
import { invalid } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import { encodeScalar, encodeValue } from '../../model/values/encode';
import { typeOf } from '../../model/values/order';
import { isScalar, type Value } from '../../model/values/values';
import type { Limits } from '../../types';
import { Branches } from '../collect/branches';
import { havingItem } from '../filter/joins';
import { compileFilter, type Leaf } from '../filter/selector';
import { selectorKey } from '../filter/selector-key';
import type { FacetRequest } from './facets';
import { circleOf, filterWithin, type Near } from './near';
import { attributeOf } from './option-values';

/** What a user has chosen for one attribute. */
export interface Refinement extends Pick<Leaf, 'path' | 'key' | 'test' | 'cap'> {
  /** The values that the user has ticked. A range and a circle have none. */
  ticked: Value[];
  /** For a range of plain numbers on a path without dots, which can be tested faster. */
  between?: [min: number, max: number];
}

/** What JSON makes of a date. One without a time and a zone would not name an instant. */
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/;

function leafOf(path: string, condition: object, limits: Limits): Leaf {
  return compileFilter('refine', { [path]: condition }, limits).leaves[0];
}

/** In a tree, a ticked branch has all that are below it. */
function tickedRefinement(
  path: string,
  values: unknown[],
  facet: FacetRequest | undefined,
  limits: Limits,
): Refinement | undefined {
  if (values.length === 0) return undefined;
  // `$in` would take a pattern too, but only a value can be ticked.
  const ticked = Array.from(values, (value, i) => encodeValue(`refine.${path}[${i}]`, value));
  const { key, test } = leafOf(path, { $in: values }, limits);
  if (facet?.kind !== 'tree') return { path, key, test, ticked };
  const branches = new Branches(facet.separator, ticked, limits);
  const [below] = havingItem(path, key, (item) => branches.isTicked(item)).leaves;
  return { path, key, test: below.test, ticked };
}

function boundOf(name: string, given: unknown): unknown {
  if (given === undefined || given === null) return undefined;
  const isInstant =
    typeof given === 'string' && INSTANT.test(given) && Date.parse(given) < Infinity;
  const value = isInstant ? new Date(given) : given;
  const type = isPlainObject(value) ? 'object' : typeOf(encodeScalar(name, value));
  if (type === 'date' || (type === 'number' && !Number.isNaN(value))) return value;
  throw invalid(name, 'a number or a date', value);
}

/** Unlike in a selector, one and the same item must meet both bounds. */
function rangeRefinement(path: string, given: Fields, limits: Limits): Refinement | undefined {
  const name = `refine.${path}`;
  objectOf(name, given, ['min', 'max']);
  const bounds = {
    $gte: boundOf(`${name}.min`, given.min),
    $lte: boundOf(`${name}.max`, given.max),
  };
  const set = Object.entries(bounds).filter(([, bound]) => bound !== undefined);
  if (set.length === 0) return undefined;
  const inside = leafOf('item', Object.fromEntries(set), limits);
  const isInside = (item: Value): boolean => isScalar(item) && inside.test(item);
  const [{ key, test }] = havingItem(path, inside.key, isInside).leaves;
  const { $gte: min = -Infinity, $lte: max = Infinity } = bounds;
  const isPlain =
    splitPath(path).root === path && typeof min === 'number' && typeof max === 'number';
  return { path, key, test, ticked: [], between: isPlain ? [min, max] : undefined };
}

function circleRefinement(circle: Near, limits: Limits): Refinement | undefined {
  const leaf = filterWithin(circle, limits)?.leaves[0];
  return leaf && { path: leaf.path, key: leaf.key, test: leaf.test, cap: leaf.cap, ticked: [] };
}

/** An empty list, a range without bounds and a circle without a radius narrow nothing. */
export function refinementsOf(
  given: unknown,
  facets: FacetRequest[],
  limits: Limits,
): { refine: Refinement[]; circles: Near[] } {
  const entries = Object.entries(optional('refine', given, objectOf) ?? {});
  assertLimit(limits, 'facets', 'The number of attributes in refine', entries.length);
  // Making the key throws if all lists together are larger than one filter may be.
  const lists = entries.filter(([, chosen]) => Array.isArray(chosen));
  selectorKey('refine', Object.fromEntries(lists), limits);
  const circles: Near[] = [];
  const refinementOf = (path: string, chosen: unknown): Refinement | undefined => {
    const name = `refine.${path}`;
    if (chosen === undefined || chosen === null) return undefined;
    const facet = facets.find((each) => each.name === path);
    if (Array.isArray(chosen)) return tickedRefinement(path, chosen, facet, limits);
    if (!isPlainObject(chosen))
      throw invalid(name, 'a list of values, { min, max } or { point, within }', chosen);
    if (!('point' in chosen || 'within' in chosen)) return rangeRefinement(path, chosen, limits);
    const circle = {
      attribute: path,
      ...circleOf(name, objectOf(name, chosen, ['point', 'within'])),
    };
    circles.push(circle);
    return circleRefinement(circle, limits);
  };
  const refine = entries.flatMap(
    ([name, chosen]) => refinementOf(attributeOf('a key of refine', name), chosen) ?? [],
  );
  return { refine, circles };
}
