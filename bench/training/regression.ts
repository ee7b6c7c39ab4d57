import { chanceBy, type Plane } from '../../src/semantic/minilm/classifier';

const ROUNDS = 500;
const RATE = 2;
/** The share of each step that is carried into the next. */
const MOMENTUM = 0.95;
/** Pulls the weights towards 0, which keeps the fit from learning single examples. */
const PENALTY = 0.0001;

/** The direction in which the fit gets better. The two classes count alike, whatever their sizes. */
function slopeAt({ weights, bias }: Plane, classes: Float32Array[][]): Plane {
  const slope = { weights: weights.map((weight) => -PENALTY * weight), bias: 0 };
  for (const [truth, vectors] of classes.entries()) {
    for (const vector of vectors) {
      const error = (truth - chanceBy({ weights, bias }, vector)) / vectors.length;
      for (let i = 0; i < vector.length; i++) slope.weights[i] += error * vector[i];
      slope.bias += error;
    }
  }
  return slope;
}

function plus(a: Plane, factor: number, b: Plane): Plane {
  const weights = a.weights.map((weight, i) => weight + factor * b.weights[i]);
  return { weights, bias: a.bias + factor * b.bias };
}

/** Logistic regression, by gradient descent with momentum. */
export function fit(members: Float32Array[], others: Float32Array[]): Plane {
  let current: Plane = { weights: Array.from(members[0], () => 0), bias: 0 };
  let step = current;
  for (let round = 0; round < ROUNDS; round++) {
    step = plus(slopeAt(current, [others, members]), MOMENTUM, step);
    current = plus(current, RATE, step);
  }
  return current;
}
