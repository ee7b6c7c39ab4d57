import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Tracker } from 'meteor/tracker';
import type { CommonTerm } from '../../api';
import { PACKED_TERMS, TERMS_PUBLICATION } from '../../live/wire';
import { makeReadOnly, published } from './collections';

type Packed = Record<string, Omit<CommonTerm, '_id'> | undefined>;

export const CommonTerms = new Mongo.Collection<CommonTerm>(null);
const insert = CommonTerms.insert.bind(CommonTerms);
const remove = CommonTerms.remove.bind(CommonTerms);
const update = CommonTerms.update.bind(CommonTerms);
makeReadOnly(CommonTerms, 'Spomet.CommonTerms');

/** The terms arrive as the fields of one document. */
function unpack(_: string, fields: Packed): void {
  for (const [_id, term] of Object.entries(fields)) {
    if (!term) remove(_id);
    else if (update(_id, { $set: term }) === 0) insert({ _id, ...term });
  }
}

published<Packed>(PACKED_TERMS)
  .find()
  .observeChanges({ added: unpack, changed: unpack, removed: () => void remove({}) });

const users = new Set<object>();
let subscription: Meteor.SubscriptionHandle | undefined;

/** Keeps `CommonTerms` subscribed while it has any user. */
export function useCommonTerms(user: object, using: boolean): void {
  if (using) users.add(user);
  else users.delete(user);
  if (users.size > 0) {
    subscription ??= Tracker.nonreactive(() => Meteor.subscribe(TERMS_PUBLICATION, true));
  } else {
    subscription?.stop();
    subscription = undefined;
  }
}
