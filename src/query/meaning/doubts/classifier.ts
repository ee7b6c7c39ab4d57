// A model puts names close together, and nonsense too. So a plane through its vectors parts each of
// them from ordinary text. The planes are learnt beforehand, and hold for one model only.

import { dot, type StoredVector, type UnitVector } from '../../../index/vectors/vector';
import { NAME, NONSENSE } from './minilm-weights';

/** What logistic regression has learnt. */
export interface Plane {
  weights: number[];
  bias: number;
}

export const logistic = (sum: number): number => 1 / (1 + Math.exp(-sum));

/** Gives the chance that a text is of one kind, from its vector. */
export class Classifier {
  private readonly weights: Float32Array;
  private readonly bias: number;

  constructor({ weights, bias }: Plane) {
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

/** What a phrase seems to be. */
export interface Chances {
  /** These two are 0 unless they are at least {@link LIKELY}. */
  name: number;
  nonsense: number;
  /** Whether it is known to be neither. */
  isOrdinary: boolean;
  /** The chance that a passage of the same model is a name. */
  nameIn(passage: StoredVector): number;
}

/** For a model that has no classifiers. */
export const UNKNOWN_CHANCES: Chances = {
  name: 0,
  nonsense: 0,
  isOrdinary: false,
  nameIn: () => 0,
};

/** Below this chance, a phrase may be a word that only looks like a name, as `cook` does. */
export const SURE = 0.8;
export const LIKELY = 0.5;
const UNLIKELY = 0.2;

const MINILM = /all-MiniLM-L6-v2/i;
const FOR_NAMES = new Classifier(NAME);
const FOR_NONSENSE = new Classifier(NONSENSE);

export const hasClassifiers = (model: string): boolean => MINILM.test(model);

export function chancesOf(vector: UnitVector, model: string): Chances {
  if (!hasClassifiers(model) || vector.length !== NAME.weights.length) return UNKNOWN_CHANCES;
  const name = FOR_NAMES.ofPhrase(vector);
  const nonsense = FOR_NONSENSE.ofPhrase(vector);
  return {
    name: name < LIKELY ? 0 : name,
    nonsense: nonsense < LIKELY ? 0 : nonsense,
    isOrdinary: name < LIKELY && nonsense < UNLIKELY,
    nameIn: (passage) => FOR_NAMES.ofPassage(passage),
  };
}
