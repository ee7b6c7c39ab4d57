import { EJSON } from 'meteor/ejson';
import { Mongo, MongoInternals } from 'meteor/mongo';
import { type Driver, driverValues } from '../../model/values/driver';
import { bsonTypeOf, encodeScalar, fitsLong } from '../../model/values/encode';
import { mapValues } from '../../model/values/map-values';
import type { StoredBinary, StoredLong, ValueFactory } from '../../model/values/values';
import { WIRE_TYPE, WireValue } from '../wire-value';
import { optionalPackage } from './packages';

const { module: mongodb } = MongoInternals.NpmModules.mongodb;
export const driver = mongodb as unknown as Driver;
const ofDriver = driverValues(driver);

/** Meteor clones a subscription's arguments, and would make plain objects of the driver's classes. */
function cloneable<T extends object>(value: T): T {
  return Object.defineProperty(value, 'clone', { value: () => value });
}

/** The kinds of value that Meteor's own collections give and take. */
export const serverValues: ValueFactory = {
  objectId: (hex) => new Mongo.ObjectID(hex),
  long: (digits) => cloneable(ofDriver.long(digits)),
  binary: (hex, subtype) =>
    subtype === 0
      ? new Uint8Array(Buffer.from(hex, 'hex'))
      : cloneable(ofDriver.binary(hex, subtype)),
};

type DecimalClass = new (digits: string) => object;

const decimalClass = (): DecimalClass | undefined =>
  (optionalPackage('mongo-decimal') as { Decimal: DecimalClass } | undefined)?.Decimal;

/** Turns Meteor's ids and decimals into the driver's, as a `Mongo.Collection` does. */
export function forDriver<T>(given: T): T {
  const Decimal = decimalClass();
  return mapValues(given, (value) => {
    if (value instanceof Mongo.ObjectID) return ofDriver.objectId(value.toHexString());
    if (Decimal && value instanceof Decimal) return mongodb.Decimal128.fromString(String(value));
    return value instanceof Uint8Array ? new driver.Binary(Buffer.from(value)) : value;
  }) as T;
}

/** The other way round. */
export function fromDriver<T>(given: T): T {
  const Decimal = decimalClass();
  return mapValues(given, (value) => {
    if (value instanceof driver.ObjectId) return serverValues.objectId(value.toHexString());
    if (Decimal && value instanceof mongodb.Decimal128) return new Decimal(String(value));
    const isBytes = value instanceof driver.Binary && value.sub_type === 0;
    return isBytes ? new Uint8Array(value.buffer.subarray(0, value.position)) : value;
  }) as T;
}

/** A client can send any JSON. What is malformed becomes a value that every check refuses. */
function fromWire(json: unknown): unknown {
  const { l, x, t, pattern, flags, undefined: isUndefined } = Object(json);
  const malformed = Symbol('a malformed value');
  if (isUndefined === true) return undefined;
  if (typeof l === 'string' && /^-?\d{1,40}$/.test(l)) {
    return fitsLong(BigInt(l)) ? serverValues.long(l) : BigInt(l);
  }
  if (typeof x === 'string' && x.length % 2 === 0 && !/[^0-9a-f]/.test(x)) {
    return t === (t & 0xff) ? serverValues.binary(x, t) : malformed;
  }
  if (typeof pattern !== 'string' || typeof flags !== 'string') return malformed;
  try {
    return new RegExp(pattern, flags);
  } catch {
    return malformed;
  }
}

EJSON.addType(WIRE_TYPE, fromWire as Parameters<typeof EJSON.addType>[1]);

function sendable(value: unknown): unknown {
  const isExact = typeof value === 'bigint' || /^(Long|Binary|UUID)$/.test(bsonTypeOf(value) ?? '');
  if (!isExact) return value;
  const stored = encodeScalar('a value', value) as number | StoredLong | StoredBinary;
  return typeof stored === 'number' ? stored : new WireValue(stored);
}

/** A method's answer, in a form that EJSON keeps. */
export function forClient<T>(answer: T): T {
  return mapValues(answer, sendable) as T;
}

/** The same for a published document. Minimongo refuses a key with a dot or a NUL. */
export function forMinimongo<T>(fields: T): T {
  const escape = (key: string): string => key.replaceAll('.', '%2E').replaceAll('\0', '%00');
  return mapValues(fields, sendable, escape) as T;
}
