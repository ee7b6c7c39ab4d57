/** Lets only the newest of overlapping requests answer. */
export class Latest {
  private newest = 0;

  run<T>(
    request: Promise<T>,
    onAnswer: (value: T) => void,
    onError: (error: unknown) => void,
  ): void {
    const number = ++this.newest;
    request.then(
      (value) => number === this.newest && onAnswer(value),
      (error: unknown) => number === this.newest && onError(error),
    );
  }

  cancel(): void {
    this.newest++;
  }
}
