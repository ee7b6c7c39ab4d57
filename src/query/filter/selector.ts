import { createHash } from 'crypto';
import { listOf, objectOf } from '../../model/arguments';
import { type AttributeTree, splitPath } from '../../model/attributes';
import { invalid } from '../../model/errors';
import { isIndex, reach } from '../../model/values/paths';
import { isObject, memberOf, type Value } from '../../model/values/values';
import type { Limits } from '../../types';
import { type Cap, soleCapOf } from '../places/geo-within';
import { Budget } from './budget';
import { compileCondition, isJoin, JOINS, unknownOperator } from './condition';
import { type Lookup, lookupOf } from './lookup';
import { type NamedPath, namedPaths } from './named-paths';
import { LONGEST_KEY_SHOWN, selectorKey } from './selector-key';

/** A condition on one dotted path. */
export interface Leaf {
  path: string;
  /** The path's first step, which names its column. */
  root: string;
  /** Tests the value of `root`, which is `undefined` for a record that lacks it. */
  test(value: Value | undefined): boolean;
  hasRegex: boolean;
  /** How many conditions it has, those inside `$all` and `$elemMatch` included. */
  conditions: number;
  /** Equal for equal conditions on one path. */
  key: string;
  /** Set if the attributes' postings can answer it. */
  lookup: Lookup | undefined;
  /** Set if all that it asks for is a circle, which can be tested faster. */
  cap?: Cap;
  /** Its path, or those inside it that `$elemMatch` names. */
  paths: NamedPath[];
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
  paths: NamedPath[];
}

const LONGEST_UNHASHED = 200;

function digestOf(key: string): string {
  return key.length > LONGEST_UNHASHED ? createHash('sha256').update(key).digest('base64') : key;
}

/** As in MongoDB, an array inside an array counts as an object whose keys are its indexes. */
function partOf(item: Value, key: string): Value | undefined {
  if (Array.isArray(item)) return isIndex(key) ? item[Number(key)] : undefined;
  return isObject(item) ? memberOf(item, key) : undefined;
}

function compileLeaf(label: string, path: string, condition: unknown, budget: Budget): Leaf {
  const { regexes, conditions } = budget;
  const { root, steps } = splitPath(path);
  const test = compileCondition(label, condition, {
    budget,
    selectorOnItems: (name, selector) =>
      combine(compileNode(name, selector, budget), (leaf) => {
        return (item) => leaf.test(partOf(item, leaf.root));
      }),
  });
  return {
    path,
    root,
    test: (value) => test(reach(value, steps)),
    hasRegex: budget.regexes > regexes,
    conditions: budget.conditions - conditions,
    key: digestOf(selectorKey(label, { [path]: condition }, budget.limits)),
    lookup: lookupOf(path, condition),
    cap: soleCapOf(condition),
    paths: namedPaths({ [path]: condition }),
  };
}

function compileNode(name: string, selector: unknown, budget: Budget): Node {
  const nodes = Object.entries(objectOf(name, selector)).map(([key, condition]): Node => {
    const label = `${name}.${key.slice(0, LONGEST_KEY_SHOWN)}`;
    if (!key.startsWith('$')) return compileLeaf(label, key, condition, budget);
    if (!isJoin(key)) throw unknownOperator(key, name, [...JOINS]);
    const parts = listOf(label, condition, (part, item) => {
      budget.countCondition();
      return compileNode(part, item, budget);
    });
    if (parts.length === 0) throw invalid(label, 'an array that is not empty', condition);
    return { join: key, nodes: parts };
  });
  return nodes.length === 1 ? nodes[0] : { join: '$and', nodes };
}

export function leavesOf(node: Node): Leaf[] {
  return 'join' in node ? node.nodes.flatMap(leavesOf) : [node];
}

/** `key` must be equal only for equal nodes. */
export function filterOf(root: Node, key: string): Filter {
  const leaves = leavesOf(root);
  return { key, digest: digestOf(key), root, leaves, paths: leaves.flatMap(({ paths }) => paths) };
}

/** Checks a selector against the limits and compiles it. `name` is what error messages call it. */
export function compileFilter(name: string, selector: unknown, limits: Limits): Filter {
  const key = selectorKey(name, objectOf(name, selector), limits);
  return filterOf(compileNode(name, selector, new Budget(limits)), key);
}

/** Turns a filter into a predicate, given one for each leaf. */
export function combine<T>(
  node: Node,
  ofLeaf: (leaf: Leaf) => (item: T) => boolean,
): (item: T) => boolean {
  if (!('join' in node)) return ofLeaf(node);
  const parts = node.nodes.map((part) => combine(part, ofLeaf));
  // The first part that gives this verdict decides.
  const deciding = node.join !== '$and';
  const ifDecided = node.join === '$or';
  return (item) => {
    for (const part of parts) if (part(item) === deciding) return ifDecided;
    return !ifDecided;
  };
}

/** A test for whole records, by their attributes. */
export function attributesTest({
  root,
}: Pick<Filter, 'root'>): (attributes: AttributeTree) => boolean {
  return combine(root, (leaf) => (attributes) => leaf.test(attributes.get(leaf.root)));
}
