import type { Point } from '../types';

export function isOnEarth([longitude, latitude]: Point): boolean {
  return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
}

export const isPair = (value: unknown): value is Point =>
  Array.isArray(value) && value.length === 2 && [...value].every(Number.isFinite);

export const isPoint = (value: unknown): value is Point => isPair(value) && isOnEarth(value);
