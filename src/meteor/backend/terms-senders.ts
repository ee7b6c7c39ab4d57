import type { Subscription } from 'meteor/meteor';
import { COMMON_TERMS, PACKED_TERMS } from '../../live/wire';
import type { CommonTerm } from '../../types';
import { forMinimongo } from './values';

export type TermsSender = (terms: CommonTerm[]) => void;

/** Meteor reads an id of 24 hex digits as an ObjectID, so the ids get a prefix. */
function byId(terms: CommonTerm[]): Map<string, Omit<CommonTerm, '_id'>> {
  return new Map(terms.map(({ _id, ...fields }) => [`t${_id}`, fields]));
}

/** A document for each term, for a client that does not ask for them packed. See `sendRows`. */
export function sendSingly(subscription: Subscription): TermsSender {
  let sent = new Set<string>();
  return (terms) => {
    const next = byId(terms);
    for (const id of sent) if (!next.has(id)) subscription.removed(COMMON_TERMS, id);
    for (const [id, fields] of next)
      subscription[sent.has(id) ? 'changed' : 'added'](COMMON_TERMS, id, fields);
    sent = new Set(next.keys());
  };
}

/**
 * One document with a field for each term. A log-in takes the old user's terms away before it
 * answers, and that is then one message instead of a thousand. Meteor still sends changed terms only.
 */
export function sendPacked(subscription: Subscription): TermsSender {
  let sent: string[] | undefined;
  return (terms) => {
    const next = byId(terms);
    const cleared = (sent ?? []).map((id) => [id, undefined]);
    const fields = forMinimongo(Object.fromEntries([...cleared, ...next]));
    subscription[sent ? 'changed' : 'added'](PACKED_TERMS, 'all', fields);
    sent = [...next.keys()];
  };
}
