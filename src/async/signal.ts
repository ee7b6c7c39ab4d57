/** Wakes whoever waits for it. */
export class Signal {
  private waiting: { promise: Promise<void>; wake(): void } | undefined;

  /** Resolves at the next {@link raise}. */
  next(): Promise<void> {
    if (!this.waiting) {
      let wake!: () => void;
      const promise = new Promise<void>((resolve) => (wake = resolve));
      this.waiting = { promise, wake };
    }
    return this.waiting.promise;
  }

  raise(): void {
    this.waiting?.wake();
    this.waiting = undefined;
  }
}
