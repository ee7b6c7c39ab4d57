import memoize from 'lodash/memoize';
import uniqueId from 'lodash/uniqueId';
import { EJSON, type EJSONable } from 'meteor/ejson';
import { Access } from '../../live/access';
import { type Cursor, Observers } from '../../live/observers';
import { OpenAccess } from '../../live/open-access';
import { nameOf, objectOf } from '../../model/arguments';
import type { Caller } from '../../types/meteor-rules';
import { log } from './log';

/** The app's rules for its clients. */
export const access = new Access(log);

const nameOfConnection = memoize((_connection: object) => uniqueId());

/** Meteor tells equal cursors by their connection and description too. One of a local collection has neither. */
export function keyOfCursor(cursor: Cursor): unknown {
  const { _mongo: connection, _cursorDescription: description } = cursor as {
    _mongo?: object;
    _cursorDescription?: EJSONable;
  };
  if (!connection || !description) return cursor;
  return `${nameOfConnection(connection)} ${EJSON.stringify(description)}`;
}

const observers = new Observers(keyOfCursor);
/** With the id of each one's user. */
const opened = new Map<OpenAccess, string | null>();

export function userIdOf(userId: unknown): string | null {
  return userId === null ? null : nameOf('userId', userId);
}

/** Gives a subscription's access, and the way to stop it. */
export function openAccess(caller: Caller, onChange: () => void): [OpenAccess, () => void] {
  const own = new OpenAccess(access, observers, caller, onChange);
  opened.set(own, caller.userId);
  const stop = (): void => {
    opened.delete(own);
    own.stop();
  };
  return [own, stop];
}

export function refreshAccess(given?: { userId: string | null }): void {
  // As a callback of an observer, it gets a document or an id, which means all users.
  const isForOne = Object.keys(Object(given)).join() === 'userId';
  const wanted = isForOne
    ? userIdOf(objectOf('the options of refreshAccess', given).userId)
    : undefined;
  for (const [own, userId] of opened) if (!isForOne || userId === wanted) own.refresh();
}
