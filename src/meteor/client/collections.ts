import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Tracker } from 'meteor/tracker';
import type { CommonTerm } from '../../api';
import {
  COMMON_TERMS,
  type PageDocument,
  PAGES,
  type RowDocument,
  ROWS,
  TERMS_PUBLICATION,
} from '../../live/wire';

/** A collection that only the server's publications write to. */
function published<T extends object>(name: string): Mongo.Collection<T> {
  const collection = new Mongo.Collection<T>(name, { defineMutationMethods: false });
  const refuse = (): never => {
    throw new Meteor.Error('not-allowed', `${name} is read-only; write through Spomet.add.`);
  };
  for (const write of ['insert', 'update', 'upsert', 'remove']) {
    Object.assign(collection, { [write]: refuse, [`${write}Async`]: async () => refuse() });
  }
  return collection;
}

export const Pages = published<PageDocument & { _id: string }>(PAGES);
export const Rows = published<RowDocument & { _id: string }>(ROWS);
export const CommonTerms = published<CommonTerm>(COMMON_TERMS);

const users = new Set<object>();
let subscription: Meteor.SubscriptionHandle | undefined;

/** Keeps `CommonTerms` subscribed while it has any user. */
export function useCommonTerms(user: object, using: boolean): void {
  if (using) users.add(user);
  else users.delete(user);
  if (users.size > 0) {
    subscription ??= Tracker.nonreactive(() => Meteor.subscribe(TERMS_PUBLICATION));
  } else {
    subscription?.stop();
    subscription = undefined;
  }
}
