// A model puts names close together, and nonsense too. So a plane through its vectors parts each of
// them from ordinary text. The planes are learnt beforehand, and hold for one model only.

import { dot, type StoredVector, type UnitVector } from '../../../index/vectors/vector';
import { NAME, NONSENSE } from './minilm-weights';

/** What logistic regression has learnt. */
export interface Fit {
  weights: number[];
  bias: number;
}

export const logistic = (sum: number): number => 1 / (1 + Math.exp(-sum));

/** Gives the chance that a text is of one kind, from its vector. */
export class Classifier {
  private readonly weights: Float32Array;
  private readonly bias: number;

  constructor({ weights, bias }: Fit) {
    this.weights = Float32Array.from(weights);
    this.bias = bias;
  }

  ofPhrase(vector: UnitVector): number {
    return logistic(dot(vector, this.weights) + this.bias);
  }

  ofPassage(vector: StoredVector): number {
    return logistic(vector.dot(this.weights) + this.bias);
  }
}

export type Classifiers = Record<'name' | 'nonsense', Classifier>;

const MINILM = /all-MiniLM-L6-v2/i;
const FOR_MINILM = { name: new Classifier(NAME), nonsense: new Classifier(NONSENSE) };

/** Those for a model's vectors, if there are any. */
export function classifiersFor(model: string, dimensions: number): Classifiers | undefined {
  return MINILM.test(model) && dimensions === NAME.weights.length ? FOR_MINILM : undefined;
}
