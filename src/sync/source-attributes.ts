import isEqual from 'lodash/isEqual';
import uniq from 'lodash/uniq';
import { isPlainObject } from '../model/arguments';
import { OUTLINE, splitPath, type StoredAttributes, treeOf } from '../model/attributes';
import { bsonTypeOf, DEEPEST_VALUE, encodeValue } from '../model/encode-value';
import { isIndex, itemsAt } from '../model/value-path';
import { isObject, memberOf, type Value } from '../model/values';

/** In an outline, it takes the place of a value that is no attribute. */
const WITHHELD = NaN;

/** A whole number may be an id, so it stays exact. Any other becomes the nearest double. */
function decimalAsNumber(decimal: unknown): number | bigint {
  const digits = /^(-?\d+)(\.0*)?$/.exec(String(decimal))?.[1];
  const fits = digits !== undefined && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits);
  return fits ? BigInt(digits) : Number(String(decimal));
}

/** As MongoDB would store it: a transform may give `undefined`, or wrap a number. */
function plain(value: unknown, depth = 0): unknown {
  const type = bsonTypeOf(value);
  if (type === 'Decimal128') return decimalAsNumber(value);
  if (type === 'Double' || type === 'Int32') return Number(value);
  if (depth > DEEPEST_VALUE) return value; // `encodeValue` refuses it.
  if (Array.isArray(value)) return value.map((item) => plain(item ?? null, depth + 1));
  if (!isPlainObject(value)) return value;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, plain(member, depth + 1)]));
}

function after(step: string, paths: string[][]): string[][] {
  return paths.filter(([first]) => first === step).map((steps) => steps.slice(1));
}

/** A value with only what the paths lead to, and the objects and arrays on the way. */
function outlineOf(value: unknown, paths: string[][]): unknown {
  if (paths.some(({ length }) => length === 0)) return plain(value);
  if (Array.isArray(value)) {
    return value.map((item, i) => {
      const asMember = Array.isArray(item) ? [] : paths;
      return outlineOf(item ?? null, [...asMember, ...after(`${i}`, paths)]);
    });
  }
  if (!isPlainObject(value)) return value === null ? null : WITHHELD;
  const keys = uniq(paths.map(([first]) => first));
  const present = keys.filter((key) => Object.hasOwn(value, key) && value[key] !== undefined);
  return Object.fromEntries(present.map((key) => [key, outlineOf(value[key], after(key, paths))]));
}

/** What a result shows for a path. Through an array of objects, it is the array of their values. */
function shownAt(value: Value | undefined, steps: string[]): Value | undefined {
  if (steps.length === 0) return value;
  const [step, ...rest] = steps;
  if (!Array.isArray(value))
    return isObject(value) ? shownAt(memberOf(value, step), rest) : undefined;
  return isIndex(step) ? shownAt(value[Number(step)], rest) : itemsAt(value, steps);
}

/** A source document's attributes, and the outlines that selectors need beside them. */
export function attributesIn(source: Record<string, unknown>, names: string[]): StoredAttributes {
  const picked = outlineOf(
    source,
    names.map((name) => name.split('.')),
  ) as Record<string, unknown>;
  const outlines = new Map(
    Object.entries(picked).map(([root, value]) => [root, encodeValue(`attributes.${root}`, value)]),
  );
  const attributes = names.flatMap((name): StoredAttributes => {
    const { root, steps } = splitPath(name);
    const value = shownAt(outlines.get(root), steps);
    return value === undefined ? [] : [[name, value]];
  });
  const tree = treeOf(attributes);
  for (const [root, outline] of outlines) {
    if (!isEqual(outline, tree.get(root))) attributes.push([OUTLINE + root, outline]);
  }
  return attributes;
}
