// The app's `embed` may be any function, so nothing that it gives is trusted.

import { Silence, untilAborted, withTimeout } from '../async/timeout';
import { unitVectorOf, type UnitVector } from '../index/vectors/vector';
import { messageOf, show, SpometError } from '../model/errors';
import { askedWait } from './asked-wait';
import type { SemanticSettings } from './options';
import type { RateLimit } from './rate-limit';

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

function checkedAnswer(answer: unknown, count: number): UnitVector[] {
  if (!Array.isArray(answer))
    throw embeddingFailed(`embed must give an array of vectors; got ${show(answer)}.`);
  if (answer.length !== count) {
    throw embeddingFailed(
      `embed gave a list of the wrong size: ${answer.length} vectors for ${count} texts.`,
    );
  }
  return Array.from(answer, checkedVector);
}

/** Calls `embed` unless it is rate-limited, gives up on a call after `batchMillis`, and checks the answers. */
export class CheckedEmbed {
  readonly limit: RateLimit;
  private readonly settings: SemanticSettings;
  private readonly underWay = new Set<AbortController>();

  constructor(settings: SemanticSettings, limit: RateLimit) {
    this.settings = settings;
    this.limit = limit;
  }

  /** Resolves to a vector for each text, or rejects with `embedding-failed`. */
  async call(texts: string[], kind: 'document' | 'query'): Promise<UnitVector[]> {
    const { refusal } = this.limit;
    if (refusal) throw refusal;
    const { embed, batchMillis } = this.settings;
    const controller = new AbortController();
    const { signal } = controller;
    this.underWay.add(controller);
    let answer: unknown;
    try {
      const answering = Promise.resolve(embed([...texts], { kind, signal }));
      answer = await withTimeout(untilAborted(answering, signal), batchMillis);
      this.limit.notRefused();
    } catch (error) {
      const wait = askedWait(error);
      controller.abort();
      if (wait !== undefined) throw this.limit.refused(wait, error);
      this.limit.notRefused();
      if (error instanceof Silence) throw unanswered(batchMillis, 'batchMillis');
      throw embeddingFailed(`embed failed: ${messageOf(error)}`, error);
    } finally {
      this.underWay.delete(controller);
    }
    return checkedAnswer(answer, texts.length);
  }

  /** Stops waiting for the calls that are under way. */
  abandon(): void {
    for (const controller of this.underWay) controller.abort();
  }
}
