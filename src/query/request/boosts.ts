import { type Fields, listOf, objectOf } from '../../model/arguments';
import { invalid, SpometError } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import type { Limits, Point } from '../../types';
import { compileFilter, type Filter } from '../filter/selector';
import { pointOf } from '../places/geo-within';
import { attributeOf } from './option-values';

/** A factor of 1 + `weight` × a share from 0 to 1, which depends on the record. */
export type Boost = { weight: number } & (
  | { kind: 'size'; attribute: string; pivot: number }
  | { kind: 'age'; attribute: string; halfLife: number; now: number }
  | { kind: 'distance'; attribute: string; point: Point; halfDistance: number }
  | { kind: 'filter'; filter: Filter }
);

/** Scores have single precision, which ends at about 1e38. */
const HIGHEST_PRODUCT = 1e24;
/**
 * The time is rounded to such steps, so that successive pages of results agree and answers can be
 * cached.
 */
const STEPS_PER_HALF_LIFE = 10_000;

function positiveOf(name: string, value: unknown): number {
  if (typeof value === 'number' && value > 0 && value < Infinity) return value;
  throw invalid(name, 'a positive number', value);
}

function weightIn(name: string, { weight = 1 }: Fields): number {
  if (typeof weight === 'number' && weight > -1 && weight < Infinity) return weight;
  throw invalid(`${name}.weight`, 'a number above -1', weight);
}

function boostOf(name: string, value: unknown, limits: Limits): Boost {
  const given = objectOf(name, value);
  const weight = weightIn(name, given);
  if ('filter' in given) {
    objectOf(name, given, ['filter', 'weight']);
    return {
      kind: 'filter',
      weight,
      filter: compileFilter(`${name}.filter`, given.filter, limits),
    };
  }
  const measure = ['pivot', 'halfLife', 'halfDistance'].find((key) => key in given);
  if (!measure) {
    const forms =
      '{ attribute, pivot }, { attribute, halfLife }, { attribute, point, halfDistance }';
    throw invalid(name, `${forms} or { filter }`, given);
  }
  const isOfPlaces = measure === 'halfDistance';
  objectOf(name, given, ['attribute', measure, 'weight', ...(isOfPlaces ? ['point'] : [])]);
  const attribute = attributeOf(`${name}.attribute`, given.attribute);
  const size = positiveOf(`${name}.${measure}`, given[measure]);
  if (measure === 'pivot') return { kind: 'size', weight, attribute, pivot: size };
  if (isOfPlaces) {
    const point = pointOf(`${name}.point`, given.point);
    return { kind: 'distance', weight, attribute, point, halfDistance: size };
  }
  const step = Math.max(1, size / STEPS_PER_HALF_LIFE);
  return {
    kind: 'age',
    weight,
    attribute,
    halfLife: size,
    now: Math.ceil(Date.now() / step) * step,
  };
}

export function boostsOf(given: unknown, limits: Limits): Boost[] {
  if (Array.isArray(given)) assertLimit(limits, 'boosts', 'The number of boosts', given.length);
  const boosts = listOf('boost', given, (name, value) => boostOf(name, value, limits));
  const product = boosts.reduce((all, { weight }) => all * Math.max(1, 1 + weight), 1);
  if (product <= HIGHEST_PRODUCT) return boosts;
  const message = `The boosts can multiply a score by over ${HIGHEST_PRODUCT}; lower their weights.`;
  throw new SpometError('invalid-argument', message);
}
