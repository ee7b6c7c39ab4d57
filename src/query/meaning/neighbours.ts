import type { Pacer } from '../../async/pacer';
import {
  lengthOf,
  type StoredVector,
  sumOf,
  type UnitVector,
  unitVectorOf,
} from '../../index/vectors/vector';
import type { Candidate } from './shortlist';

const CANDIDATES_AT_ONCE = 64;

/** A candidate, and how near it is to a vector. */
export interface Neighbour {
  candidate: Candidate;
  /** The nearest of its passages, and that one's cosine. */
  passage: number;
  similarity: number;
  /**
   * The mean of `similarity` and the cosine of its passages together. So a record that is all about
   * the phrase comes before one that mentions it.
   */
  nearness: number;
  /** The length of the sum of its vectors. */
  sumLength: number;
}

/** Whether the words match it too. */
export const isMatch = ({ candidate }: Neighbour): boolean => candidate.wordScore !== undefined;

export const nearestVector = ({ candidate, passage }: Neighbour): StoredVector =>
  candidate.vectors[candidate.passages.indexOf(passage)];

function measure(candidate: Candidate, sumLength: number, vector: UnitVector): Neighbour {
  const { passages, vectors } = candidate;
  let passage = passages[0];
  let similarity = -Infinity;
  let sum = 0;
  for (let i = 0; i < vectors.length; i++) {
    const cosine = vectors[i].dot(vector);
    sum += cosine;
    if (cosine <= similarity) continue;
    passage = passages[i];
    similarity = cosine;
  }
  const nearness = (similarity + sum / (sumLength || 1)) / 2;
  return { candidate, passage, similarity, nearness, sumLength };
}

async function mapPaced<T, R>(items: T[], pacer: Pacer, make: (item: T) => R): Promise<R[]> {
  const made: R[] = [];
  await pacer.inSteps(items.length, CANDIDATES_AT_ONCE, (from, to) => {
    for (let i = from; i < to; i++) made.push(make(items[i]));
  });
  return made;
}

export function neighboursOf(
  candidates: Candidate[],
  vector: UnitVector,
  pacer: Pacer,
): Promise<Neighbour[]> {
  return mapPaced(candidates, pacer, (candidate) => {
    const sumLength = candidate.vectors.length > 1 ? lengthOf(sumOf(candidate.vectors)) : 1;
    return measure(candidate, sumLength, vector);
  });
}

/**
 * A phrase says little, and the records that answer it best say more of the same. So their mean vector
 * is added to the phrase's, and `nearness` is measured again.
 */
export function withFeedback(
  neighbours: Neighbour[],
  best: Neighbour[],
  vector: UnitVector,
  pacer: Pacer,
): Promise<Neighbour[]> {
  const sum = vector.slice();
  for (const { candidate, sumLength } of best) {
    for (const own of candidate.vectors) own.addTo(sum, 1 / (sumLength || 1) / best.length);
  }
  const moved = unitVectorOf(sum);
  return mapPaced(neighbours, pacer, ({ candidate, passage, similarity, sumLength }) => {
    const { nearness } = measure(candidate, sumLength, moved);
    return { candidate, passage, similarity, nearness, sumLength };
  });
}
