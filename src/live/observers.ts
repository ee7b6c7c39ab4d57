import { invalid } from '../model/errors';
import type { ObservableCursor } from '../types/meteor-rules';

export interface Cursor<Doc = unknown> extends ObservableCursor<Doc> {
  observeChangesAsync(
    callbacks: Record<string, () => void>,
    options: object,
  ): Promise<{ stop(): void }>;
  getTransform?(): unknown;
}

export function cursorOf<Doc>(given: ObservableCursor<Doc>): Cursor<Doc> {
  const cursor = given as Cursor<Doc> | undefined;
  if (typeof cursor?.observeChangesAsync === 'function') return cursor;
  throw invalid('the argument of observe', 'a cursor, such as Members.find({ userId })', given);
}

/** Equal cursors may still make different things of their documents. */
export const transformAlike = (a: Cursor, b: Cursor): boolean =>
  a.getTransform?.() === b.getTransform?.();

/** One rule's use of an observer. */
export interface Observation {
  documents(): Promise<unknown[]>;
  /** Keeps a read that has begun from being shared. */
  forget(): void;
  stop(): void;
}

interface Observer {
  listeners: Set<() => void>;
  started: Promise<{ stop(): void }>;
  cursor: Cursor;
  /** A read that is under way. None is kept, since an observer that polls learns of a change late. */
  documents?: Promise<unknown[]>;
}

/** The next keystroke's search, or a rule that is asked again, should find the observer still running. */
const LINGER_MILLIS = 200;

/** Runs one observer for all equal cursors, for as long as any rule depends on it. */
export class Observers {
  private readonly keyOf: (cursor: Cursor) => unknown;
  private readonly running = new Map<unknown, Observer>();

  constructor(keyOf: (cursor: Cursor) => unknown) {
    this.keyOf = keyOf;
  }

  observe(cursor: Cursor, onChange: () => void): Observation {
    const key = this.keyOf(cursor);
    const observer = this.running.get(key) ?? this.start(key, cursor);
    const listener = (): void => onChange();
    const forget = (): void => void (observer.documents = undefined);
    observer.listeners.add(listener);
    return {
      forget,
      // They are read after the observer has started, so that no change falls between the two.
      async documents() {
        await observer.started;
        if (!transformAlike(cursor, observer.cursor)) return cursor.fetchAsync();
        return [...(await (observer.documents ??= cursor.fetchAsync().finally(forget)))];
      },
      stop: () => {
        if (observer.listeners.delete(listener) && observer.listeners.size === 0)
          setTimeout(() => this.stopIfUnused(key, observer), LINGER_MILLIS).unref();
      },
    };
  }

  private start(key: unknown, cursor: Cursor): Observer {
    // The documents that are there at the start are reported as added.
    let hasStarted = false;
    const changed = (): void => {
      if (!hasStarted) return;
      observer.documents = undefined;
      for (const listener of [...observer.listeners]) listener();
    };
    const callbacks = { added: changed, changed, removed: changed };
    const started = cursor.observeChangesAsync(callbacks, { nonMutatingCallbacks: true });
    const observer: Observer = {
      listeners: new Set(),
      started,
      cursor,
    };
    started.then(
      () => (hasStarted = true),
      () => this.running.delete(key),
    );
    this.running.set(key, observer);
    return observer;
  }

  private stopIfUnused(key: unknown, observer: Observer): void {
    if (observer.listeners.size > 0 || this.running.get(key) !== observer) return;
    this.running.delete(key);
    // A failure to start has reached the rule.
    observer.started.then(
      (handle) => handle.stop(),
      () => undefined,
    );
  }
}
