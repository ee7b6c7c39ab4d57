import { SpometError } from '../model/errors';

/** Keeps track of an engine's calls, so that closing waits for them and refuses new ones. */
export class Calls {
  private readonly running = new Set<Promise<unknown>>();
  private closed = false;

  /** Any failure of `call`, a wrong argument too, is a rejection and never a throw. */
  async run<T>(call: () => Promise<T> | T): Promise<T> {
    this.check();
    const result = Promise.resolve(call());
    this.running.add(result);
    try {
      return await result;
    } finally {
      this.running.delete(result);
    }
  }

  check(): void {
    if (this.closed) throw new SpometError('closed', 'The engine is closed; create a new one.');
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.allSettled(this.running);
  }
}
