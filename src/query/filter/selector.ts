import { isPlainObject, listOf, objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { type Limits, assertLimit } from '../../model/limits';
import type { StoredAttributes } from '../../model/record';
import { encodeScalar, type Value } from '../../model/values';
import { Budget, compileCondition, type Test, unknownOperator } from './condition';

export interface Leaf {
  attribute: string;
  test: Test;
  /** Whether it runs a regular expression. */
  slow: boolean;
}

export type Node = Leaf | { join: '$and' | '$or' | '$nor'; nodes: Node[] };

/** A checked MongoDB selector on attributes. */
export interface Filter {
  /** Equal for equal selectors. */
  key: string;
  root: Node;
  leaves: Leaf[];
}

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

function leafOf(attribute: string, test: Test, slow: boolean): Node {
  // `tags.0` is an item of the array `tags`.
  const [, array, place] = /^(.+)\.(\d+)$/.exec(attribute) ?? [];
  if (!array) return { attribute, test, slow };
  const onItem: Test = (value) => test(Array.isArray(value) ? value[Number(place)] : undefined);
  return { attribute: array, test: onItem, slow };
}

function compileNode(name: string, selector: unknown, budget: Budget): Node {
  const nodes = Object.entries(objectOf(name, selector)).map(([key, condition]): Node => {
    const label = `${name}.${key.slice(0, 60)}`;
    if (!key.startsWith('$')) {
      const regexes = budget.regexes;
      return leafOf(key, compileCondition(label, condition, budget), budget.regexes > regexes);
    }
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
  return { key, root, leaves: leavesOf(root) };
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

export function passesAttributes(filter: Filter, attributes: StoredAttributes): boolean {
  const passes = combine<Map<string, Value>>(
    filter.root,
    (leaf) => (all) => leaf.test(all.get(leaf.attribute)),
  );
  return passes(new Map(attributes));
}
