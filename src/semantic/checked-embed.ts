// The app's `embed` may be any function, so nothing that it gives is trusted.

import { unitVectorOf, type UnitVector } from '../index/vectors/vector';
import { messageOf, show, SpometError } from '../model/errors';
import type { Embed } from '../types';

/** A row of this size still fits a page. */
const MOST_DIMENSIONS = 8000;

export function embeddingFailed(message: string, cause?: unknown): SpometError {
  return new SpometError('embedding-failed', message, cause);
}

export function unanswered(millis: number, option: 'queryMillis' | 'batchMillis'): SpometError {
  return embeddingFailed(`embed gave no answer in ${millis} ms (semantic.${option}).`);
}

function checkedVector(given: unknown): UnitVector {
  const isList = Array.isArray(given) || ArrayBuffer.isView(given);
  if (!isList) throw embeddingFailed(`embed must give arrays of numbers; got ${show(given)}.`);
  const numbers = given as ArrayLike<number>;
  if (!(numbers.length >= 1 && numbers.length <= MOST_DIMENSIONS)) {
    throw embeddingFailed(
      `embed gave a vector of the wrong size: ${numbers.length} numbers, not 1 to ${MOST_DIMENSIONS}.`,
    );
  }
  for (let i = 0; i < numbers.length; i++) {
    if (Number.isFinite(numbers[i])) continue;
    throw embeddingFailed(`embed must give finite numbers; got ${show(numbers[i])}.`);
  }
  return unitVectorOf(numbers);
}

export function assertDimensions({ length }: UnitVector, dimensions: number): void {
  if (length === dimensions) return;
  throw embeddingFailed(
    `embed gave a vector of the wrong size: ${length} numbers, where the others have ` +
      `${dimensions}. If the model has changed, change semantic.model too.`,
  );
}

/** Resolves to a vector for each text, or rejects with `embedding-failed`. */
export async function checkedEmbed(
  embed: Embed,
  texts: string[],
  kind: 'document' | 'query',
): Promise<UnitVector[]> {
  let answer: unknown;
  try {
    answer = await embed([...texts], { kind });
  } catch (error) {
    throw embeddingFailed(`embed failed: ${messageOf(error)}`, error);
  }
  if (!Array.isArray(answer))
    throw embeddingFailed(`embed must give an array of vectors; got ${show(answer)}.`);
  if (answer.length !== texts.length) {
    throw embeddingFailed(
      `embed gave a list of the wrong size: ${answer.length} vectors for ${texts.length} texts.`,
    );
  }
  return Array.from(answer, checkedVector);
}
