import isEqual from 'lodash/isEqual';
import { type Fields, isPlainObject, nameOf, objectOf } from '../../model/arguments';
import { invalid, show, SpometError } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import type { Limits } from '../../types';
import { attributeOf, boundedList, oneOf } from './option-values';

const PERIODS = ['day', 'month', 'year'] as const;

export type Period = (typeof PERIODS)[number];

/** An attribute that is counted. */
export type FacetRequest = { name: string } & (
  { kind: 'values' } | { kind: 'periods'; by: Period } | { kind: 'tree'; separator: string }
);

function facetOf(label: string, given: unknown): FacetRequest {
  if (!isPlainObject(given)) return { kind: 'values', name: attributeOf(label, given) };
  const { attribute, by, separator } = objectOf(label, given, ['attribute', 'by', 'separator']);
  const name = attributeOf(`${label}.attribute`, attribute);
  if (by !== undefined && separator !== undefined)
    throw invalid(label, '{ attribute, by } or { attribute, separator }', given);
  if (by !== undefined) return { kind: 'periods', name, by: oneOf(`${label}.by`, by, PERIODS) };
  if (separator === undefined) return { kind: 'values', name };
  return { kind: 'tree', name, separator: nameOf(`${label}.separator`, separator) };
}

/** An answer has one facet for each attribute. */
export function facetsOf(options: Fields, limits: Limits): FacetRequest[] {
  const byName = new Map<string, FacetRequest>();
  for (const facet of boundedList(options, 'facets', limits, facetOf) ?? []) {
    if (!isEqual(byName.get(facet.name) ?? facet, facet)) {
      const message = `facets counts ${show(facet.name)} in two ways; choose one, or make two searches.`;
      throw new SpometError('invalid-argument', message);
    }
    byName.set(facet.name, facet);
  }
  assertLimit(limits, 'facets', 'The number of facets', byName.size);
  return [...byName.values()];
}
