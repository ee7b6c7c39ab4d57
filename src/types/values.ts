/** The driver's `ObjectId` or Meteor's `Mongo.ObjectID`. */
export interface ObjectIdLike {
  toHexString(): string;
}

/** The driver's `Long`. */
export interface LongLike {
  /** Its decimal digits. */
  toString(): string;
  toBigInt(): bigint;
}

/** The driver's `Binary` or `UUID`. */
export interface BinaryLike {
  buffer: Uint8Array;
  position: number;
  sub_type: number;
}

/** The app's own id of a record. It comes back as a value that MongoDB holds equal to it. */
export type Base = string | number | bigint | ObjectIdLike | LongLike | BinaryLike | Uint8Array;

export type PlainValue = Base | boolean | Date | null;
export type AttributeValue = PlainValue | AttributeValue[] | { [key: string]: AttributeValue };
export type Attributes = Record<string, AttributeValue>;

/** A MongoDB selector. */
export type Selector = Record<string, unknown>;
