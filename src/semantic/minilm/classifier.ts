// A model puts names close together, and nonsense too. So a plane through its vectors parts each of
// them from ordinary text. The planes are learnt beforehand, and hold for one model only.

import type { Classify } from '../../types';
import { NAME, NONSENSE } from './weights';

/** What logistic regression has learnt. */
export interface Plane {
  weights: number[];
  bias: number;
}

/** The chance that a vector lies on the plane's own side. */
export function chanceBy({ weights, bias }: Plane, vector: ArrayLike<number>): number {
  let sum = bias;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * vector[i];
  return 1 / (1 + Math.exp(-sum));
}

/** The model reads English only, and takes the words of other languages for names or nonsense. */
const classifyMiniLM: Classify = (vector, { language }) =>
  language === 'english' && vector.length === NAME.weights.length
    ? { name: chanceBy(NAME, vector), nonsense: chanceBy(NONSENSE, vector) }
    : undefined;

/** The hook for a model of this name, if Spomet has one. */
export function classifierFor(model: string): Classify | undefined {
  return /all-MiniLM-L6-v2/i.test(model) ? classifyMiniLM : undefined;
}
