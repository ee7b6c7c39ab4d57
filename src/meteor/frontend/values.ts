import { EJSON } from 'meteor/ejson';
import { Mongo } from 'meteor/mongo';
import { invalid } from '../../model/errors';
import { mapValues } from '../../model/values/map-values';
import { UUID_SUBTYPE, type ValueFactory } from '../../model/values/values';
import type { BinaryLike, Boost, LongLike, SearchOptions, Selector } from '../../types';
import type { Codec } from '../../ui/search/place-in-url';
import { WIRE_TYPE, type WireJson, WireValue } from '../wire-value';

EJSON.addType(WIRE_TYPE, (json) => new WireValue(json as WireJson));

/** The public types are the server's. A client's stand-ins have only `toString` and `equals`. */
const standIn = <T>(json: WireJson): T => new WireValue(json) as T;

export const clientValues: ValueFactory = {
  objectId: (hex) => new Mongo.ObjectID(hex),
  long: (l) => standIn<LongLike>({ l }),
  binary(x, t) {
    if (t !== 0) return standIn<BinaryLike>({ x, t });
    return Uint8Array.from(x.match(/../g) ?? [], (byte) => parseInt(byte, 16));
  },
};

export function uuid(text: string): BinaryLike {
  const x = typeof text === 'string' ? text.replace(/-/g, '').toLowerCase() : '';
  if (!/^[0-9a-f]{32}$/.test(x)) throw invalid('a UUID', '32 hex digits', text);
  return standIn({ x, t: UUID_SUBTYPE });
}

function sendable(value: unknown): unknown {
  if (typeof value === 'bigint') return new WireValue({ l: String(value) });
  if (!(value instanceof RegExp) || !value.dotAll) return value;
  return new WireValue({ pattern: value.source, flags: value.flags });
}

/** An argument in a form that reaches the server with its meaning. */
export function forServer<T>(argument: T): T {
  return mapValues(argument, sendable) as T;
}

/** A selector that lost an `undefined` on the way would match more. So it is sent, and refused. */
export function selectorForServer<T>(selector: T): T {
  if (selector === undefined) return selector;
  return mapValues(selector, (value) =>
    value === undefined ? new WireValue({ undefined: true }) : sendable(value),
  ) as T;
}

export function optionsForServer(options: SearchOptions): SearchOptions {
  const { filter, boost } = options;
  const sent = { ...forServer(options), filter: selectorForServer(filter) };
  if (!Array.isArray(boost)) return sent;
  const withFilter = (each: Boost): Boost =>
    'filter' in Object(each)
      ? { ...each, filter: selectorForServer((each as { filter: Selector }).filter) }
      : each;
  return { ...sent, boost: boost.map(withFilter) };
}

/** For values in the address. */
export const codec: Codec = {
  stringify: (value) => EJSON.stringify(forServer(value) as never),
  parse: (text) => EJSON.parse(text),
};
