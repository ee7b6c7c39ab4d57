import { type AttributeTree, treeOf } from './attributes';
import type { StoredRecord } from './record';

/** These stand for a record's base and its type, unless it has an attribute of that name. */
export const ID = '_id';
export const TYPE = '_type';
/** The type, whatever the record's attributes are. A type's rule rests on it, and no selector can name it. */
export const TRUE_TYPE = '$type';

export function isOwnAttribute(name: string): boolean {
  return name === ID || name === TYPE || name === TRUE_TYPE;
}

/** A whole record as the document that selectors see. */
export function treeOfRecord({ type, base, attributes }: StoredRecord): AttributeTree {
  const tree = treeOf(attributes).set(TRUE_TYPE, type);
  if (!tree.has(ID)) tree.set(ID, base);
  if (!tree.has(TYPE)) tree.set(TYPE, type);
  return tree;
}
