import { onAbort } from '../async/abort';
import type { Tracked } from '../types/live';
import type { Find } from './open-query';

interface Run<T> {
  answer: Promise<Tracked<T>>;
  stopping: AbortController;
  /** Those who have asked for it and have not stopped. */
  sharers: number;
}

/** Runs each distinct job once, for as long as anybody waits for it. */
export function sharedRuns<T>(): Find<T> {
  const runs = new Map<string, Run<T>>();
  return (job, signal) => {
    if (!runs.has(job.key)) {
      const stopping = new AbortController();
      runs.set(job.key, { answer: job.run(stopping.signal), stopping, sharers: 0 });
    }
    const run = runs.get(job.key)!;
    run.sharers++;
    const ignoreAbort = onAbort(signal, () => {
      if (--run.sharers > 0) return;
      runs.delete(job.key);
      run.stopping.abort();
    });
    return run.answer.finally(ignoreAbort);
  };
}
