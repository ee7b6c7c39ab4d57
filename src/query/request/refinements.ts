import { isPlainObject, objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import { encodeScalar, encodeValue } from '../../model/values/encode';
import { typeOf } from '../../model/values/order';
import type { Value } from '../../model/values/values';
import type { Limits } from '../../types';
import { compileFilter, type Leaf } from '../filter/selector';
import { selectorKey } from '../filter/selector-key';
import { attributeOf } from './option-values';

/** What a user has chosen for one attribute. */
export interface Refinement extends Pick<Leaf, 'path' | 'key' | 'test'> {
  /** The values that the user has ticked. A range has none. */
  ticked: Value[];
  /** For a range of plain numbers on a path without dots, which can be tested faster. */
  between?: [min: number, max: number];
}

function leafOf(path: string, condition: object, limits: Limits): Leaf {
  return compileFilter('refine', { [path]: condition }, limits).leaves[0];
}

function tickedRefinement(path: string, values: unknown[], limits: Limits): Refinement | undefined {
  if (values.length === 0) return undefined;
  // `$in` would take a pattern too, but only a value can be ticked.
  const ticked = Array.from(values, (value, i) => encodeValue(`refine.${path}[${i}]`, value));
  const { key, test } = leafOf(path, { $in: values }, limits);
  return { path, key, test, ticked };
}

function boundOf(name: string, value: unknown): unknown {
  if (value === undefined || value === null) return undefined;
  const type = isPlainObject(value) ? 'object' : typeOf(encodeScalar(name, value));
  if (type === 'date' || (type === 'number' && !Number.isNaN(value))) return value;
  throw invalid(name, 'a number or a date', value);
}

function rangeRefinement(path: string, given: unknown, limits: Limits): Refinement | undefined {
  const name = `refine.${path}`;
  if (!isPlainObject(given)) throw invalid(name, 'a list of values or { min, max }', given);
  objectOf(name, given, ['min', 'max']);
  const bounds = {
    $gte: boundOf(`${name}.min`, given.min),
    $lte: boundOf(`${name}.max`, given.max),
  };
  const set = Object.entries(bounds).filter(([, bound]) => bound !== undefined);
  if (set.length === 0) return undefined;
  const { key, test, root } = leafOf(path, Object.fromEntries(set), limits);
  const { $gte: min = -Infinity, $lte: max = Infinity } = bounds;
  const isPlain = root === path && typeof min === 'number' && typeof max === 'number';
  return { path, key, test, ticked: [], between: isPlain ? [min, max] : undefined };
}

/** An empty list and a range without bounds narrow nothing, and are left out. */
export function refinementsOf(given: unknown, limits: Limits): Refinement[] {
  const entries = Object.entries(objectOf('refine', given));
  assertLimit(limits, 'facets', 'The number of attributes in refine', entries.length);
  // Making the key throws if all lists together are larger than one filter may be.
  const lists = entries.filter(([, chosen]) => Array.isArray(chosen));
  selectorKey('refine', Object.fromEntries(lists), limits);
  return entries.flatMap(([name, chosen]) => {
    const path = attributeOf('a key of refine', name);
    if (chosen === undefined || chosen === null) return [];
    return (
      (Array.isArray(chosen)
        ? tickedRefinement(path, chosen, limits)
        : rangeRefinement(path, chosen, limits)) ?? []
    );
  });
}
