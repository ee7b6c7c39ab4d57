import { sleep } from '../../async/sleep';

/** Lets only the newest of overlapping requests answer. Of those that are made together, only the last is sent. */
export class Latest {
  private readonly patienceMillis: number;
  private newest = 0;
  private turn: Promise<unknown> = Promise.resolve();
  /** That of the last request that was sent. */
  private sent: AbortController | undefined;

  /** With some patience, a request waits so long for the one before it, which keeps a busy server's queue short. */
  constructor(patienceMillis = 0) {
    this.patienceMillis = patienceMillis;
  }

  /** The request's signal is aborted when the next one is sent. */
  run<T>(
    request: (signal: AbortSignal) => Promise<T>,
    onAnswer: (value: T) => void,
    onError: (error: unknown) => void,
  ): void {
    const number = ++this.newest;
    const isNewest = (): boolean => number === this.newest;
    void this.turn.then(() => {
      if (!isNewest()) return;
      this.sent?.abort();
      this.sent = new AbortController();
      const answer = request(this.sent.signal);
      answer.then(
        (value) => isNewest() && onAnswer(value),
        (error: unknown) => isNewest() && onError(error),
      );
      if (this.patienceMillis > 0)
        this.turn = Promise.race([Promise.allSettled([answer]), sleep(this.patienceMillis)]);
    });
  }

  cancel(): void {
    this.newest++;
    this.sent?.abort();
  }
}
