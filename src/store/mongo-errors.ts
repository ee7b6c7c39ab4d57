import { messageOf, SpometError } from '../model/errors';
import { sleep } from '../model/pacer';

/** How long one call waits for MongoDB to come back: longer than an election or a restart takes. */
const OUTAGE_MILLIS = 30_000;

/** How long the first attempt at a call may go unanswered. Each later one gets twice as long. */
const SILENCE_MILLIS = 10_000;

/** The server's codes for a shutdown, a step-down, an unreachable host and a lost cursor. */
const TRANSIENT_CODES = new Set([
  6, 7, 43, 89, 91, 134, 189, 262, 9001, 10107, 11600, 11602, 13435, 13436,
]);
const TRANSIENT_NAMES = /Network|ServerSelection|PoolCleared|WaitQueueTimeout/;

export function serverCode(error: unknown): number | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'number' ? code : undefined;
}

/** Whether the same call may succeed once MongoDB is back. */
export function isTransient(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (error instanceof SpometError) return error.code === 'unavailable';
  if (TRANSIENT_NAMES.test(error.name) || TRANSIENT_CODES.has(serverCode(error) ?? 0)) return true;
  // A bulk write wraps the network error that ended it, and keeps no server code.
  return error.name === 'MongoBulkWriteError' && serverCode(error) === undefined;
}

/** The driver sets no time limit, and can leave a call unanswered for ever when mongod dies. */
function withTimeout<T>(answer: Promise<T>, millis: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new SpometError('unavailable', `no answer in ${millis / 1000} s`)),
      millis,
    );
    answer.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

/** Repeats an idempotent call through a restart or a failover. */
export async function throughOutage<T>(call: () => Promise<T>): Promise<T> {
  let deadline: number | undefined;
  let patience = SILENCE_MILLIS;
  for (let pause = 20; ; pause = Math.min(pause * 2, 500)) {
    try {
      return await withTimeout(call(), patience);
    } catch (error) {
      if (!isTransient(error)) throw error;
      if (error instanceof SpometError) patience *= 2;
      deadline ??= performance.now() + OUTAGE_MILLIS;
      if (performance.now() > deadline) {
        const advice = 'A write that was under way is applied wholly or not at all';
        const message = `MongoDB cannot be reached (${messageOf(error)}). ${advice}; try again.`;
        throw new SpometError('unavailable', message, error);
      }
      await sleep(pause);
    }
  }
}
