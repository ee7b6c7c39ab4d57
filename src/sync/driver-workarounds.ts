// What following a collection needs of the driver, and its public API does not give.
import type { ChangeStream } from 'mongodb';
import type { Driver } from '../model/values/driver';

/** The socket's limit is longer than Spomet's own, so that the driver does not resume a stream itself. */
const SOCKET_MARGIN = 1.1;

/** The driver drops a pattern's `s` flag and sends `g` in its place, and 4.17 refuses a `bigint`. */
export function sendable(value: unknown, { BSONRegExp, Long }: Driver): unknown {
  if (typeof value === 'bigint') return Long.fromString(String(value));
  if (!(value instanceof RegExp)) return value;
  return new BSONRegExp(value.source, value.flags.replace(/[^ims]/g, ''));
}

/** Whether a stream's next event has been fetched already. Before version 6, only its cursor tells. */
export function hasEventAtHand(stream: ChangeStream): boolean {
  const { cursor } = stream as { cursor?: { bufferedCount(): number } };
  return (cursor?.bufferedCount() ?? 0) > 0;
}

/**
 * Makes the driver close a connection on which a cursor's next read goes unanswered. Otherwise it would
 * be lost to the app's pool. No public option of drivers 4.17 to 7 reaches a `getMore`.
 */
export function limitSocket(cursor: object | undefined, millis: number): void {
  const { cursorOptions } = (cursor ?? {}) as { cursorOptions?: { socketTimeoutMS?: number } };
  if (cursorOptions) cursorOptions.socketTimeoutMS = Math.ceil(millis * SOCKET_MARGIN);
}
