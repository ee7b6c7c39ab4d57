/** Runs tasks one after another, in the order of their calls. */
export class Mutex {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }

  /** Resolves when the tasks given so far have ended, well or badly. */
  async idle(): Promise<void> {
    await this.last;
  }
}
