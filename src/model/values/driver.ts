import type * as MongoDB from 'mongodb';
import { UUID_SUBTYPE, type ValueFactory } from './values';

/** The classes that the engine needs from the app's own copy of the `mongodb` package. */
export type Driver = Pick<typeof MongoDB, 'Binary' | 'BSONRegExp' | 'Long' | 'ObjectId'>;

const UUID_BYTES = 16;

export function driverValues({ Binary, Long, ObjectId }: Driver): ValueFactory {
  return {
    objectId: (hex) => new ObjectId(hex),
    long: (digits) => Long.fromString(digits),
    binary(hex, subtype) {
      const bytes = Buffer.from(hex, 'hex');
      const binary = new Binary(bytes, subtype);
      // Driver 4.17 does not export its class for UUIDs.
      return subtype === UUID_SUBTYPE && bytes.length === UUID_BYTES ? binary.toUUID() : binary;
    },
  };
}
