import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Tracker } from 'meteor/tracker';
import { PACKED_TERMS, TERMS_PUBLICATION } from '../../live/wire';
import type { CommonTerm } from '../../types';
import { makeReadOnly, published } from './collections';

type Packed = Record<string, Omit<CommonTerm, '_id'> | undefined>;

export const CommonTerms = new Mongo.Collection<CommonTerm>(null);
const find = CommonTerms.find.bind(CommonTerms);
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
let isAskedFor = false;
let subscription: Meteor.SubscriptionHandle | undefined;

/** They weigh more than the rest of a page, so they come only once something needs them. */
function subscribeIfWanted(): void {
  if (isAskedFor && users.size > 0) {
    subscription ??= Tracker.nonreactive(() => Meteor.subscribe(TERMS_PUBLICATION, true));
  } else {
    subscription?.stop();
    subscription = undefined;
  }
}

export function askForTerms(): void {
  isAskedFor = true;
  subscribeIfWanted();
}

/** `CommonTerms` stays subscribed only while it has any user. */
export function useCommonTerms(user: object, using: boolean): void {
  if (using) users.add(user);
  else users.delete(user);
  subscribeIfWanted();
}

/** The terms that are here already, the commonest first. It asks for none. */
export function knownTerms(): CommonTerm[] {
  return find({}, { reactive: false, sort: { documentsCount: -1 } }).fetch();
}

type Read = (...args: unknown[]) => unknown;
const reads = CommonTerms as unknown as Record<string, Read>;
for (const name of [
  'find',
  'findOne',
  'findOneAsync',
  'countDocuments',
  'estimatedDocumentCount',
]) {
  const read = reads[name].bind(CommonTerms);
  reads[name] = (...args) => {
    askForTerms();
    return read(...args);
  };
}
