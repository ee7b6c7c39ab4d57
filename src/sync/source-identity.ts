import type { Collection, Db, Document } from 'mongodb';
import { withTimeout } from '../async/timeout';
import { collectionIds } from '../store/collection-ids';
import { driverOptions } from '../store/driver-options';

/** Drivers keep a collection's database in different places. */
function dbOf(collection: Collection): Db | undefined {
  const { db, s } = collection as { db?: Db; s?: { db?: Db } };
  return db ?? s?.db;
}

/**
 * Tells a collection from a restored copy of it, whose oplog lacks the original's changes. MongoDB
 * accepts a resume token there all the same. A restore can keep the UUID, so the replica set is named
 * too. It is `undefined` if the collection does not exist, or MongoDB does not say.
 */
export async function identityOf(
  collection: Collection,
  millis: number,
): Promise<string | undefined> {
  const db = dbOf(collection);
  if (!db) return undefined;
  const send = (command: Document): Promise<Document> =>
    withTimeout(db.command(command, driverOptions(db)), millis);
  const name = collection.collectionName;
  const uuid = (await collectionIds(send, [name]))?.get(name);
  if (!uuid) return undefined;
  const { setName, hosts = [] } = await send({ hello: 1 });
  return [uuid, setName, ...[...hosts].sort()].join(' ');
}
