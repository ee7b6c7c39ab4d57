import type { BlobRef } from './blob';

export interface PageRequest {
  blob: BlobRef;
  page: number;
}

/**
 * Thrown by a read of pages that are not in memory. `PageCache.withPages` catches it, fetches them
 * and runs the reading code again. So readers are synchronous, and a warm search never waits.
 * It is no `Error`, because a stack trace would cost more than the read.
 */
export class MissingPages {
  readonly requests: PageRequest[];

  constructor(requests: PageRequest[]) {
    this.requests = requests;
  }
}

/** Like {@link MissingPages}, for code that has decoded its share. It runs again after a rest. */
export class RestIsDue {}

/** Calls `read` for every item, even after one lacks a page, so that one fetch brings them all. */
export function readEach<T>(items: ArrayLike<T>, read: (item: T, i: number) => void): void {
  let requests: PageRequest[] | undefined;
  for (let i = 0; i < items.length; i++) {
    try {
      read(items[i], i);
    } catch (thrown) {
      if (!(thrown instanceof MissingPages)) throw thrown;
      requests ??= [];
      for (const request of thrown.requests) requests.push(request);
    }
  }
  if (requests) throw new MissingPages(requests);
}

/** Like {@link readEach}, and gives what was read. */
export function readAll<T, R>(items: ArrayLike<T>, read: (item: T) => R): R[] {
  const results: R[] = [];
  readEach(items, (item) => results.push(read(item)));
  return results;
}
