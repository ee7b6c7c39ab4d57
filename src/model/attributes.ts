import { isObject, memberOf, type StoredObject, type Value } from './values/values';

/** A record's attributes by the names that the app gave them, which may have dots. */
export type StoredAttributes = [name: string, value: Value][];

/** A record's attributes as the document that selectors see: `a.b` is the member `b` of `a`. */
export type AttributeTree = Map<string, Value>;

/**
 * The prefix of an outline's name. The values of an attribute `acl.user` do not tell whether `acl`
 * was an array, or which of its items lacked a `user`. Where that matters, the record also has
 * `$acl`: the outline of `acl`, with only what the attributes name in it. Selectors see the outline
 * in place of those attributes, and results leave it out.
 */
export const OUTLINE = '$';

/** Whether results show an attribute, which they do unless it is an outline. */
export function isShown([name]: StoredAttributes[0]): boolean {
  return !name.startsWith(OUTLINE);
}

/** A dotted path's first step, which names a column, and the steps inside it. */
export function splitPath(path: string): { root: string; steps: string[] } {
  const [root, ...steps] = path.split('.');
  return { root, steps };
}

/**
 * Puts a value at a path, and makes the objects on the way. No attribute lies inside another, so
 * those objects are never the value of an attribute, and may be changed in place.
 */
function withValueAt(parent: Value | undefined, steps: string[], value: Value): Value {
  if (steps.length === 0) return value;
  const object: StoredObject = isObject(parent) ? parent : { m: [] };
  const [key, ...rest] = steps;
  const known = memberOf(object, key);
  const member = withValueAt(known, rest, value);
  if (known === undefined) object.m.push([key, member]);
  return object;
}

export function treeOf(attributes: StoredAttributes): AttributeTree {
  const tree: AttributeTree = new Map();
  for (const [name, value] of attributes) {
    // An outline stands after the attributes that it replaces.
    if (name.startsWith(OUTLINE)) tree.set(name.slice(OUTLINE.length), value);
    else if (!name.includes('.')) tree.set(name, value);
    else {
      const { root, steps } = splitPath(name);
      tree.set(root, withValueAt(tree.get(root), steps, value));
    }
  }
  return tree;
}
