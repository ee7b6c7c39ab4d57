/** Wakes whoever waits for it. */
export class Bell {
  private waiting: { promise: Promise<void>; wake(): void } | undefined;

  /** Resolves at the next {@link ring}. */
  next(): Promise<void> {
    if (!this.waiting) {
      let wake!: () => void;
      const promise = new Promise<void>((resolve) => (wake = resolve));
      this.waiting = { promise, wake };
    }
    return this.waiting.promise;
  }

  ring(): void {
    this.waiting?.wake();
    this.waiting = undefined;
  }
}
