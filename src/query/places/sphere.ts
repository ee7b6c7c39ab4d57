// Distances on the Earth, taken as a ball. They are compared as the squared length of the straight
// line through a ball of radius 1, which needs no trigonometry once a point's vector is known.

import type { Point } from '../../types';

/** In metres, as in MongoDB. */
export const EARTH_RADIUS = 6_378_100;
/** A few nanometres, so that rounding leaves out no place on the edge of a circle. */
const SLACK = 2e-15;

export type Vector = [x: number, y: number, z: number];

export function isOnEarth([longitude, latitude]: Point): boolean {
  return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
}

export function vectorOf(point: Point): Vector {
  const [longitude, latitude] = point.map((degrees) => (degrees * Math.PI) / 180);
  const width = Math.cos(latitude);
  return [Math.cos(longitude) * width, Math.sin(longitude) * width, Math.sin(latitude)];
}

export function gapTo(vector: Vector, x: number, y: number, z: number): number {
  return (vector[0] - x) ** 2 + (vector[1] - y) ** 2 + (vector[2] - z) ** 2;
}

/** The gap to the nearest of some points. Without any, it is NaN. */
export function leastGap(vector: Vector, points: Point[]): number {
  const gaps = points.map((point) => gapTo(vector, ...vectorOf(point)));
  return gaps.length > 0 ? gaps.reduce((a, b) => Math.min(a, b)) : NaN;
}

/** The greatest gap from its centre that a circle has. */
export function gapWithin(radians: number): number {
  return (2 * Math.sin(Math.min(radians, Math.PI) / 2) + SLACK) ** 2;
}

export function metresOf(gap: number): number {
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(gap) / 2));
}
