/**
 * Lets callers share a call, but never one that began before they asked, whose answer might be
 * stale. All who ask while a call runs share the next one.
 */
export class SharedCall<T> {
  private readonly call: () => Promise<T>;
  private current: Promise<T> | undefined;
  private next: Promise<T> | undefined;

  constructor(call: () => Promise<T>) {
    this.call = call;
  }

  run(): Promise<T> {
    if (!this.current) {
      this.current = this.call().finally(() => {
        this.current = undefined;
      });
      return this.current;
    }
    const again = (): Promise<T> => {
      this.next = undefined;
      return this.run();
    };
    this.next ??= this.current.then(again, again);
    return this.next;
  }
}
