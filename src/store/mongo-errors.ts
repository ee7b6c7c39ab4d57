import { Silence } from '../async/timeout';
import { messageOf, SpometError } from '../model/errors';

const BAD_VALUE = 2;
const TIME_EXPIRED = 50;
const NO_MAJORITY = 64;

const TRANSIENT_CODES = new Set([
  // A shutdown, a step-down, an unreachable host or a lost cursor.
  6, 7, 43, 89, 91, 133, 134, 189, 262, 9001, 10107, 11600, 11602, 13435, 13436,
  // A router whose map of the shards is out of date.
  63, 150, 234, 13388,
  // A server that is too busy: no lock in time, no answer from a shard in time, or a rate limit.
  24, 202, 462,
]);
const TRANSIENT_NAMES = /Network|ServerSelection|PoolCleared|WaitQueueTimeout/;
/** Node's codes for a lost connection. The driver passes them on as they are if it is writing just then. */
const SOCKET_CODES: unknown[] = ['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED'];

export function serverCode(error: unknown): number | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'number' ? code : undefined;
}

/** Whether the call may only need more time. */
export function isTimeout(error: unknown): boolean {
  if (error instanceof Silence || serverCode(error) === TIME_EXPIRED) return true;
  return error instanceof Error && /(Network|Operation)Timeout/.test(error.name);
}

/** The primary has the write, and too few other members have confirmed it. */
export function lacksMajority(error: unknown): boolean {
  return serverCode(error) === NO_MAJORITY;
}

/** Whether the same call may succeed once MongoDB is back. */
export function isTransient(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (error instanceof SpometError) return error.code === 'unavailable';
  if (isTimeout(error) || lacksMajority(error)) return true;
  if ('code' in error && SOCKET_CODES.includes(error.code)) return true;
  return TRANSIENT_NAMES.test(error.name) || TRANSIENT_CODES.has(serverCode(error) ?? 0);
}

export function unavailable(cause: unknown): SpometError {
  const what = lacksMajority(cause)
    ? "Too few of MongoDB's members confirm writes; bring a secondary back"
    : `MongoDB cannot be reached (${messageOf(cause)})`;
  const advice = 'A write that was under way is applied wholly or not at all; try again.';
  return new SpometError('unavailable', `${what}. ${advice}`, cause);
}

/** A fault that no second try cures, with its remedy if that is known. */
export function explained(error: unknown): unknown {
  if (serverCode(error) !== BAD_VALUE || !/journal/.test(messageOf(error))) return error;
  const message =
    'This mongod has no journal, so no write is durable; start it without --nojournal.';
  return new SpometError('invalid-argument', message, error);
}
