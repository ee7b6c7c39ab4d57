// Distances on the Earth, taken as a ball. They are compared as gaps. A gap is the squared length
// of the straight line through a ball of radius 1, which needs no trigonometry once the vectors are known.

import type { Point } from '../../types';

/** In metres, as in MongoDB. */
export const EARTH_RADIUS = 6_378_100;
/** A few nanometres, so that rounding leaves out no place on the edge of a circle. */
const SLACK = 2e-15;
const RADIANS_PER_DEGREE = Math.PI / 180;

export type Vector = [x: number, y: number, z: number];

export function vectorOf([east, north]: Point): Vector {
  const [longitude, latitude] = [east * RADIANS_PER_DEGREE, north * RADIANS_PER_DEGREE];
  const width = Math.cos(latitude);
  return [Math.cos(longitude) * width, Math.sin(longitude) * width, Math.sin(latitude)];
}

/** The gap to the nearest of some points. Without any, it is NaN. */
export function leastGap([x, y, z]: Vector, points: Point[]): number {
  const gaps = points.map(vectorOf).map(([a, b, c]) => (x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2);
  return gaps.length > 0 ? gaps.reduce((a, b) => Math.min(a, b)) : NaN;
}

/** The greatest gap from its centre that a circle has. */
export function gapWithin(radians: number): number {
  return (2 * Math.sin(Math.min(radians, Math.PI) / 2) + SLACK) ** 2;
}

export function metresOf(gap: number): number {
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(gap) / 2));
}
