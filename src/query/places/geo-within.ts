import { isPlainObject, listOf, objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { isPair, isPoint } from '../../model/point';
import type { Reached } from '../../model/values/paths';
import type { Point } from '../../types';
import { placesIn, pointsIn } from './places';
import { gapWithin, leastGap, vectorOf } from './sphere';

/** The places whose gap from a point is at most `gap`. */
export interface Cap {
  point: Point;
  gap: number;
}

export function pointOf(name: string, value: unknown): Point {
  if (isPoint(value)) return [...value];
  throw invalid(name, '[longitude, latitude], from -180 to 180 and from -90 to 90', value);
}

export function radiusOf(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw invalid(name, 'a number from 0', value);
}

function capOf(name: string, operand: unknown): Cap {
  if (!Array.isArray(operand) || operand.length !== 2)
    throw invalid(name, '[[longitude, latitude], radians]', operand);
  const point = pointOf(`${name}[0]`, operand[0]);
  return { point, gap: gapWithin(radiusOf(`${name}[1]`, operand[1])) };
}

function inCap({ point, gap }: Cap): (reached: Reached) => boolean {
  const centre = vectorOf(point);
  return (reached) => leastGap(centre, placesIn(reached).points) <= gap;
}

/** The box is flat, so it does not reach across the date line. */
function inBox(name: string, operand: unknown): (reached: Reached) => boolean {
  const corners = listOf(name, operand, (_, corner) => corner);
  if (corners.length !== 2 || !corners.every(isPair))
    throw invalid(name, 'two opposite corners, each [longitude, latitude]', operand);
  const [a, b] = corners;
  const isInside = (point: Point | undefined): boolean =>
    point?.every((at, i) => at >= Math.min(a[i], b[i]) && at <= Math.max(a[i], b[i])) ?? false;
  return (reached) => pointsIn(reached).some(isInside);
}

export function geoWithin(name: string, operand: unknown): (reached: Reached) => boolean {
  const shapes = Object.entries(objectOf(name, operand, ['$centerSphere', '$box']));
  if (shapes.length !== 1) throw invalid(name, 'one of $centerSphere and $box', operand);
  const [[shape, size]] = shapes;
  const label = `${name}.${shape}`;
  return shape === '$box' ? inBox(label, size) : inCap(capOf(label, size));
}

/** If a checked condition asks for a `$centerSphere` and nothing else, its cap. */
export function soleCapOf(condition: unknown): Cap | undefined {
  if (!isPlainObject(condition) || Object.keys(condition).length > 1) return undefined;
  const { $centerSphere } = Object(condition.$geoWithin) as { $centerSphere?: unknown };
  return $centerSphere ? capOf('$centerSphere', $centerSphere) : undefined;
}
