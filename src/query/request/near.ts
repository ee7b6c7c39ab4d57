import { type Fields, objectOf, optional } from '../../model/arguments';
import type { Limits, Point } from '../../types';
import { compileFilter, type Filter } from '../filter/selector';
import type { Origin } from '../places/gaps';
import { pointOf, radiusOf } from '../places/geo-within';
import { EARTH_RADIUS } from '../places/sphere';
import { attributeOf } from './option-values';

/** Where distances are measured from, and with `within` how far records may be. */
export interface Near extends Origin {
  within?: number;
}

export function circleOf(name: string, given: Fields): { point: Point; within?: number } {
  return {
    point: pointOf(`${name}.point`, given.point),
    within: optional(`${name}.within`, given.within ?? undefined, radiusOf),
  };
}

export function nearOf(name: string, value: unknown): Near {
  const given = objectOf(name, value, ['attribute', 'point', 'within']);
  return { attribute: attributeOf(`${name}.attribute`, given.attribute), ...circleOf(name, given) };
}

export function filterWithin(
  { attribute, point, within }: Near,
  limits: Limits,
): Filter | undefined {
  if (within === undefined) return undefined;
  const $centerSphere = [point, within / EARTH_RADIUS];
  return compileFilter('near', { [attribute]: { $geoWithin: { $centerSphere } } }, limits);
}
