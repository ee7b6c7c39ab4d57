import type { SearchIndex } from '../index/search-index';
import { messageOf } from '../model/errors';
import { RateLimited } from './rate-limit';

/** Embedding passages, embedding phrases and reading vectors, by their names in `status().errors`. */
export const JOBS = ['embed', 'embed-phrase', 'vectors'] as const;

/**
 * Logs a failure once, and shows it in `status()` until the job next succeeds. A rate limit is no failure
 * of a job: it shows for as long as it lasts, and is logged once although its wording varies.
 */
export function report(index: SearchIndex, job: (typeof JOBS)[number], error: unknown): void {
  const message = messageOf(error);
  const isLimit = error instanceof RateLimited;
  if (!isLimit) index.errors.set(job, message);
  index.warnings.logOnly(isLimit ? 'rate limit' : message, {
    code: 'embedding-failed',
    message: `Search by meaning is held up. ${message}`,
  });
}
