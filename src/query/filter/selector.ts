import { createHash } from 'crypto';
import { isPlainObject, listOf, objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { type Limits, assertLimit } from '../../model/limits';
import { encodeScalar, type Value } from '../../model/values';
import { Budget, compileCondition, type Test, unknownOperator } from './condition';
import { type Lookup, lookupOf } from './lookup';

export interface Leaf {
  attribute: string;
  test: Test;
  /** Whether it runs a regular expression. */
  slow: boolean;
  /** Equal for equal conditions on one attribute. */
  key: string;
  /** Set if the attribute's postings can answer it. */
  lookup: Lookup | undefined;
}

export type Node = Leaf | { join: '$and' | '$or' | '$nor'; nodes: Node[] };

/** A checked MongoDB selector on attributes. */
export interface Filter {
  /** Equal for equal selectors. */
  key: string;
  /** The same in a few characters, for caches. */
  digest: string;
  root: Node;
  leaves: Leaf[];
}

const LONGEST_UNHASHED = 200;
const JOINS = ['$and', '$or', '$nor'] as const;

/**
 * A string that differs for any two selectors. Making it also bounds their depth and size, and
 * refuses `undefined`, which some drivers drop so that the condition matches everything.
 */
export function selectorKey(
  name: string,
  selector: unknown,
  limits: Limits,
  other = encodeScalar,
): string {
  let length = 0;
  const walk = (path: string, value: unknown, depth: number): string => {
    assertLimit(limits, 'filterDepth', `The depth of ${name}`, depth);
    assertLimit(
      limits,
      'filterLength',
      `The size of ${name}`,
      (length += typeof value === 'string' ? value.length + 2 : 8),
    );
    if (value instanceof RegExp) return `/${JSON.stringify([value.source, value.flags])}`;
    if (Array.isArray(value))
      return `[${Array.from(value, (item) => walk(path, item, Array.isArray(item) ? depth + 1 : depth)).join()}]`;
    if (!isPlainObject(value)) return `=${JSON.stringify(other(path, value))}`;
    const entries = Object.entries(value).map(([key, item]) => {
      length += key.length;
      return JSON.stringify(key) + walk(`${path}.${key.slice(0, 60)}`, item, depth + 1);
    });
    return `{${entries.join()}}`;
  };
  return walk(name, selector, 0);
}

function digestOf(key: string): string {
  return key.length > LONGEST_UNHASHED ? createHash('sha256').update(key).digest('base64') : key;
}

function compileLeaf(label: string, path: string, condition: unknown, budget: Budget): Leaf {
  const regexes = budget.regexes;
  const test = compileCondition(label, condition, budget);
  const slow = budget.regexes > regexes;
  const key = digestOf(selectorKey(label, { [path]: condition }, budget.limits));
  // `tags.0` is an item of the array `tags`.
  const [, array, place] = /^(.+)\.(\d+)$/.exec(path) ?? [];
  if (!array) return { attribute: path, test, slow, key, lookup: lookupOf(condition) };
  const onItem: Test = (value) => test(Array.isArray(value) ? value[Number(place)] : undefined);
  return { attribute: array, test: onItem, slow, key, lookup: undefined };
}

function compileNode(name: string, selector: unknown, budget: Budget): Node {
  const nodes = Object.entries(objectOf(name, selector)).map(([key, condition]): Node => {
    const label = `${name}.${key.slice(0, 60)}`;
    if (!key.startsWith('$')) return compileLeaf(label, key, condition, budget);
    const join = JOINS.find((known) => known === key);
    if (!join) throw unknownOperator(key, name, [...JOINS]);
    const parts = listOf(label, condition, (part, item) => {
      budget.condition();
      return compileNode(part, item, budget);
    });
    if (parts.length === 0) throw invalid(label, 'an array that is not empty', condition);
    return { join, nodes: parts };
  });
  return nodes.length === 1 ? nodes[0] : { join: '$and', nodes };
}

function leavesOf(node: Node): Leaf[] {
  return 'join' in node ? node.nodes.flatMap(leavesOf) : [node];
}

export function compileFilter(name: string, selector: unknown, limits: Limits): Filter {
  const key = selectorKey(name, objectOf(name, selector), limits);
  const root = compileNode(name, selector, new Budget(limits));
  return { key, digest: digestOf(key), root, leaves: leavesOf(root) };
}

/** Turns a filter into a predicate, given one for each leaf. */
export function combine<T>(
  node: Node,
  ofLeaf: (leaf: Leaf) => (item: T) => boolean,
): (item: T) => boolean {
  if (!('join' in node)) return ofLeaf(node);
  const parts = node.nodes.map((part) => combine(part, ofLeaf));
  if (node.join === '$and') return (item) => parts.every((part) => part(item));
  const wanted = node.join === '$or';
  return (item) => parts.some((part) => part(item)) === wanted;
}

/** A test for whole records, by their attributes. */
export function attributesTest({ root }: Filter): (attributes: Map<string, Value>) => boolean {
  return combine(root, (leaf) => (attributes) => leaf.test(attributes.get(leaf.attribute)));
}
