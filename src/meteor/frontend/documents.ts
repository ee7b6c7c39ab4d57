import { Mongo } from 'meteor/mongo';
import { Tracker } from 'meteor/tracker';
import { objectOf } from '../../model/arguments';
import { show, SpometError } from '../../model/errors';
import type { RecordName } from '../../types';

/** `@types/meteor` lacks this call of Meteor 3. */
interface Collections {
  getCollection(name: string): { findOne(selector: object): unknown } | undefined;
}

/** The names of the collections that the server publishes to, by type. */
const names = new Map<string | undefined, string>();
const known = new Tracker.Dependency();

export function noteCollections(collections: [type: string, name: string][]): void {
  for (const [type, name] of collections) {
    if (names.get(type) === name) continue;
    names.set(type, name);
    known.changed();
  }
}

export function isPublished({ type }: RecordName): boolean {
  known.depend();
  return names.has(type);
}

export function docOf<Doc>(result: RecordName): Doc | undefined {
  objectOf('the result', result);
  if (!isPublished(result)) return undefined;
  const name = names.get(result.type)!;
  const collection = (Mongo as unknown as Collections).getCollection(name);
  if (collection) return collection.findOne({ _id: result.base }) as Doc | undefined;
  const message = `This client has no collection for the published documents; make one with new Mongo.Collection(${show(name)}).`;
  throw new SpometError('invalid-argument', message);
}
