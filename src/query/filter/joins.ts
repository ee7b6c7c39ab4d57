// Filters that are made of other filters, and of tests that no selector can express.

import { type AttributeTree, splitPath } from '../../model/attributes';
import { itemsAt } from '../../model/values/paths';
import type { Value } from '../../model/values/values';
import { type Filter, filterOf, type Node } from './selector';

function joined(join: '$and' | '$or' | '$nor', parts: Filter[]): Filter {
  if (parts.length === 1 && join !== '$nor') return parts[0];
  const nodes = parts.map(({ root }) => root);
  return filterOf({ join, nodes }, `${join}(${parts.map(({ key }) => key).join()})`);
}

export const allOf = (parts: Filter[]): Filter => joined('$and', parts);
export const anyOf = (parts: Filter[]): Filter => joined('$or', parts);
export const noneOf = (parts: Filter[]): Filter => joined('$nor', parts);

export const EVERYTHING = allOf([]);
export const NOTHING = anyOf([]);

/** The records that have an item at a path which passes a test. `label` must tell the test from any other. */
export function havingItem(path: string, label: unknown, test: (item: Value) => boolean): Filter {
  const { root, steps } = splitPath(path);
  const key = `item${JSON.stringify([path, label])}`;
  return filterOf(
    {
      path,
      root,
      key,
      test: (value) => itemsAt(value, steps).some(test),
      hasRegex: false,
      conditions: 1,
      lookup: undefined,
      paths: [{ path, needsValue: true }],
    },
    key,
  );
}

/** Whether a node holds for every record or for none, if that is plain to see. */
function verdictOf(node: Node): boolean | undefined {
  return 'join' in node && node.nodes.length === 0 ? node.join !== '$or' : undefined;
}

const nodeFor = (verdict: boolean): Node => (verdict ? EVERYTHING : NOTHING).root;

/** What is left to ask of the records that have these values. */
export function remainderOf(node: Node, known: AttributeTree): Node {
  if (!('join' in node))
    return known.has(node.root) ? nodeFor(node.test(known.get(node.root))) : node;
  const parts = node.nodes.map((part) => remainderOf(part, known));
  const deciding = node.join !== '$and';
  if (parts.some((part) => verdictOf(part) === deciding)) return nodeFor(node.join === '$or');
  return { join: node.join, nodes: parts.filter((part) => verdictOf(part) === undefined) };
}
