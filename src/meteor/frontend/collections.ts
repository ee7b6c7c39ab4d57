import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';

export function makeReadOnly(collection: object, name: string): void {
  const refuse = (): never => {
    throw new Meteor.Error('not-allowed', `${name} is read-only; write through Spomet.add.`);
  };
  for (const write of ['insert', 'update', 'upsert', 'remove']) {
    Object.assign(collection, { [write]: refuse, [`${write}Async`]: async () => refuse() });
  }
}

/** A collection that only the server's publications write to. */
export function published<T extends object>(name: string): Mongo.Collection<T> {
  const collection = new Mongo.Collection<T>(name, { defineMutationMethods: false });
  makeReadOnly(collection, name);
  return collection;
}
