import type { SearchIndex } from '../index/search-index';
import { messageOf } from '../model/errors';

/** Embedding passages, embedding phrases and reading vectors, by their names in `status().errors`. */
export const JOBS = ['embed', 'embed-phrase', 'vectors'] as const;

/** Shows a failure in `status()` until the job next succeeds, and logs it once. */
export function report(index: SearchIndex, job: (typeof JOBS)[number], error: unknown): void {
  const message = messageOf(error);
  index.errors.set(job, message);
  index.warnings.logOnly(message, {
    code: 'embedding-failed',
    message: `Search by meaning is held up. ${message}`,
  });
}
