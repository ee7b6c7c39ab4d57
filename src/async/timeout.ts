import { SpometError } from '../model/errors';
import { onAbort } from './abort';

/** A call has had no answer in its time. It may still get one. */
export class Silence extends SpometError {
  constructor(millis: number) {
    super('unavailable', `no answer in ${Math.round(millis / 1000)} s`);
  }
}

/** A time limit is counted off in parts, so that this process's own stall takes only one of them. */
const PARTS = 4;

/** Stops waiting for an answer when the time is up. */
export function withTimeout<T>(answer: Promise<T>, millis: number): Promise<T> {
  return new Promise((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout>;
    const wait = (parts: number): void => {
      if (parts > 0) timer = setTimeout(wait, millis / PARTS, parts - 1);
      // Timers run before sockets are read, so an answer that has come gets one more turn.
      else timer = setTimeout(() => reject(new Silence(millis)));
    };
    wait(PARTS);
    answer.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

/** Waits for work whose failure is dealt with elsewhere, or harmless. Says whether it succeeded in time. */
export function succeedsWithin(work: Promise<unknown>, millis: number): Promise<boolean> {
  return withTimeout(work, millis).then(
    () => true,
    () => false,
  );
}

/** Stops waiting for an answer, with the signal's reason, when the signal is aborted. */
export function untilAborted<T>(answer: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return answer;
  return new Promise((resolve, reject) => {
    const ignoreAbort = onAbort(signal, () => reject(signal.reason));
    answer.finally(ignoreAbort).then(resolve, reject);
  });
}
