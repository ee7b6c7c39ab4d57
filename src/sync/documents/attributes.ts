import isEqual from 'lodash/isEqual';
import uniq from 'lodash/uniq';
import { OUTLINE, splitPath, type StoredAttributes, treeOf } from '../../model/attributes';
import { bsonTypeOf, DEEPEST_VALUE, encodeValue, fitsLong } from '../../model/values/encode';
import { isIndex, itemsAt } from '../../model/values/paths';
import { isObject, memberOf, type Value } from '../../model/values/values';
import { isForeignValue, membersOf } from './members';

/** In an outline, it takes the place of a value that is no attribute. */
const WITHHELD = NaN;
/** The precision of a `Decimal128`. */
const DECIMAL_DIGITS = 34;

/** A whole number may be an id, so it stays exact. Any other becomes the nearest double. */
function decimalAsNumber(decimal: unknown): number | bigint {
  const text = String(decimal);
  const [, whole, fraction = '', exponent = '0'] =
    /^(-?\d+)(?:\.(\d+))?(?:E(.\d+))?$/.exec(text) ?? [];
  const shift = Number(exponent) - fraction.length;
  if (whole === undefined || Math.abs(shift) > DECIMAL_DIGITS) return Number(text);
  const digits = BigInt(whole + fraction);
  // Meteor compiles `**` to `Math.pow`, which takes no `bigint`.
  const scale = BigInt(`1${'0'.repeat(Math.abs(shift))}`);
  const integer = shift < 0 ? digits / scale : digits * scale;
  const isWhole = shift >= 0 || digits % scale === 0n;
  return isWhole && fitsLong(integer) ? integer : Number(text);
}

/** As MongoDB would store it: a transform may give `undefined`, or wrap a number. */
function asStored(value: unknown, depth = 0): unknown {
  const type = bsonTypeOf(value);
  if (type === 'Decimal128') return decimalAsNumber(value);
  if (type === 'Double' || type === 'Int32') return Number(value);
  if (depth > DEEPEST_VALUE) return value; // `encodeValue` refuses it.
  if (Array.isArray(value)) return value.map((item) => asStored(item ?? null, depth + 1));
  const members = membersOf(value);
  // The insides of a library's decimal or date are no value, so `encodeValue` is left to refuse it.
  if (!members || isForeignValue(value)) return value;
  const defined = Object.entries(members).filter(([, member]) => member !== undefined);
  return Object.fromEntries(defined.map(([key, member]) => [key, asStored(member, depth + 1)]));
}

/** The rest of each path that begins with this step. */
function pathsBelow(step: string, paths: string[][]): string[][] {
  return paths.filter(([first]) => first === step).map((steps) => steps.slice(1));
}

/** A value with only what the paths lead to, and the objects and arrays on the way. */
function outlineOf(value: unknown, paths: string[][]): unknown {
  if (paths.some(({ length }) => length === 0)) return asStored(value);
  if (Array.isArray(value)) {
    return value.map((item, i) => {
      // As in MongoDB, a key leads into the objects in an array, but not into an array in an array.
      const asMember = Array.isArray(item) ? [] : paths;
      return outlineOf(item ?? null, [...asMember, ...pathsBelow(`${i}`, paths)]);
    });
  }
  const members = membersOf(value);
  if (!members) return value === null ? null : WITHHELD;
  const keys = uniq(paths.map(([first]) => first));
  const present = keys.filter((key) => Object.hasOwn(members, key) && members[key] !== undefined);
  return Object.fromEntries(
    present.map((key) => [key, outlineOf(members[key], pathsBelow(key, paths))]),
  );
}

/** What a result shows for a path. Through an array of objects, it is the array of their values. */
function shownAt(value: Value | undefined, steps: string[]): Value | undefined {
  if (steps.length === 0) return value;
  const [step, ...rest] = steps;
  if (!Array.isArray(value))
    return isObject(value) ? shownAt(memberOf(value, step), rest) : undefined;
  return isIndex(step) ? shownAt(value[Number(step)], rest) : itemsAt(value, steps);
}

/** Members that are kept whole need no outline. */
function wholeMembers(document: Record<string, unknown>, names: string[]): StoredAttributes {
  return names
    .filter((name) => Object.hasOwn(document, name) && document[name] !== undefined)
    .map((name) => [name, encodeValue(`attributes.${name}`, asStored(document[name]))]);
}

/** A source document's attributes, and the outlines that selectors need beside them. */
export function attributesIn(document: Record<string, unknown>, names: string[]): StoredAttributes {
  if (!names.some((name) => name.includes('.'))) return wholeMembers(document, names);
  const paths = names.map((name) => name.split('.'));
  const picked = outlineOf(document, paths) as Record<string, unknown>;
  const outlines = new Map(
    Object.entries(picked).map(([root, value]) => [root, encodeValue(`attributes.${root}`, value)]),
  );
  const attributes = names.flatMap((name): StoredAttributes => {
    const { root, steps } = splitPath(name);
    const value = shownAt(outlines.get(root), steps);
    return value === undefined ? [] : [[name, value]];
  });
  // An outline is stored only where the attributes alone would show selectors something else.
  const tree = treeOf(attributes);
  for (const [root, outline] of outlines) {
    if (!isEqual(outline, tree.get(root))) attributes.push([OUTLINE + root, outline]);
  }
  return attributes;
}
