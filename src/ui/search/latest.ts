/** Lets only the newest of overlapping requests answer. Of those that are made together, only the last is sent. */
export class Latest {
  private newest = 0;

  run<T>(
    request: () => Promise<T>,
    onAnswer: (value: T) => void,
    onError: (error: unknown) => void,
  ): void {
    const number = ++this.newest;
    const isNewest = (): boolean => number === this.newest;
    queueMicrotask(() => {
      if (!isNewest()) return;
      request().then(
        (value) => isNewest() && onAnswer(value),
        (error: unknown) => isNewest() && onError(error),
      );
    });
  }

  cancel(): void {
    this.newest++;
  }
}
