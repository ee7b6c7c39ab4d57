import { functionOf } from '../model/arguments';
import { messageOf } from '../model/errors';
import type { AddedSpec, DocumentSelector, RemovedDocument, Replaced, Spec } from '../types';
import type { Callback, SpometWrites } from './api';

export interface Writes {
  add(spec: Spec): Promise<AddedSpec>;
  replace(spec: Spec, version: number | undefined): Promise<Replaced>;
  remove(selector: DocumentSelector): Promise<RemovedDocument[]>;
}

async function writeAndCall<T>(callback: unknown, write: () => Promise<T>): Promise<T> {
  const onSuccess =
    callback === undefined ? undefined : functionOf<Callback<T>>('callback', callback);
  const result = await write();
  onSuccess?.(result);
  return result;
}

/** A caller with a callback may never look at the promise. It still rejects, for one who does. */
function calling<T>(callback: unknown, write: () => Promise<T>): Promise<T> {
  const promise = writeAndCall(callback, write);
  if (callback !== undefined) {
    promise.catch((error: unknown) => console.error(`Spomet: a write failed. ${messageOf(error)}`));
  }
  return promise;
}

/** Gives one side's writes their optional callbacks. */
export function withCallbacks(writes: Writes): SpometWrites {
  return {
    add: (spec, callback) => calling(callback, () => writes.add(spec)),
    remove: (selector, callback) => calling(callback, () => writes.remove(selector)),
    replace(spec: Spec, version?: number | Callback<Replaced>, callback?: Callback<Replaced>) {
      if (typeof version === 'function')
        return calling(version, () => writes.replace(spec, undefined));
      return calling(callback, () => writes.replace(spec, version ?? undefined));
    },
  };
}
