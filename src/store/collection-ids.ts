import type { Document } from 'mongodb';
import { serverCode } from './mongo-errors';

const UNAUTHORIZED = 13;

/**
 * The UUIDs of those of the named collections that exist. A restore gives a collection a new one.
 * It is `undefined` for a user without the right to list collections.
 */
export async function collectionIds(
  send: (command: Document) => Promise<Document>,
  names: string[],
): Promise<Map<string, string> | undefined> {
  try {
    const { cursor } = await send({ listCollections: 1, filter: { name: { $in: names } } });
    const rows: Document[] = cursor.firstBatch;
    return new Map(rows.map(({ name, info }) => [name, info?.uuid?.toString('hex') ?? '']));
  } catch (error) {
    if (serverCode(error) === UNAUTHORIZED) return undefined;
    throw error;
  }
}
