import type * as MongoDB from 'mongodb';
import { UUID_SUBTYPE, type ValueFactory } from './values';

/** The classes that the engine needs from the app's own copy of the `mongodb` package. */
export type Driver = Pick<typeof MongoDB, 'Binary' | 'BSONRegExp' | 'Long' | 'ObjectId' | 'UUID'>;

export function driverValues({ Binary, Long, ObjectId, UUID }: Driver): ValueFactory {
  return {
    objectId: (hex) => new ObjectId(hex),
    long: (digits) => Long.fromString(digits),
    binary(hex, subtype) {
      const bytes = Buffer.from(hex, 'hex');
      const isUuid = subtype === UUID_SUBTYPE && bytes.length === 16;
      return isUuid ? new UUID(bytes) : new Binary(bytes, subtype);
    },
  };
}
