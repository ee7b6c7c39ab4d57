import type { Meteor } from 'meteor/meteor';
import { assertLimit } from '../../model/limits';
import { limits } from './host';

interface Usage {
  open: number;
  closing: AbortController;
}

/** Keyed by the connection, so that a closed tab leaves nothing. */
const usage = new WeakMap<object, Usage>();

function usageOf(connection: Meteor.Connection): Usage {
  const known = usage.get(connection);
  if (known) return known;
  const own = { open: 0, closing: new AbortController() };
  connection.onClose(() => own.closing.abort());
  usage.set(connection, own);
  return own;
}

/** Counts a subscription against the connection's limit. Returns the way to count it out. */
export function countOpen(connection: Meteor.Connection): () => void {
  const own = usageOf(connection);
  assertLimit(
    limits(),
    'openSearches',
    'The number of open searches on this connection',
    own.open + 1,
  );
  own.open++;
  return () => void own.open--;
}

/** It is aborted when the connection closes. */
export function closingOf(connection: Meteor.Connection): AbortSignal {
  return usageOf(connection).closing.signal;
}
