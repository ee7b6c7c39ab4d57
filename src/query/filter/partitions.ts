import minBy from 'lodash/minBy';
import type { Segment } from '../../index/commit/state';
import { hasAnyKey, keyOf, SHARED } from '../../index/partitions/keys';
import type { Filter, Node } from './selector';

const known = new WeakMap<Filter, { by: string; keys: number[] | undefined }>();

const isEverything = (node: Node): boolean => 'join' in node && node.nodes.length === 0;

/** The keys of which a matching record must have one, or `undefined` if any may do. */
function keysIn(node: Node, by: string): number[] | undefined {
  if (!('join' in node)) {
    const { path, lookup } = node;
    return path === by && lookup && !lookup.negated ? lookup.items.map(keyOf) : undefined;
  }
  if (node.join === '$nor') return node.nodes.some(isEverything) ? [] : undefined;
  const named = node.nodes.map((part) => keysIn(part, by)).filter((keys) => keys !== undefined);
  if (node.join === '$and') return minBy(named, 'length');
  return named.length === node.nodes.length ? named.flat() : undefined;
}

/** The keys of the partitions that a restriction can see, ascending, unless it can see any. */
export function partitionsOf(
  scope: Filter | undefined,
  by: string | undefined,
): number[] | undefined {
  if (!scope || by === undefined) return undefined;
  if (known.get(scope)?.by !== by) {
    const named = keysIn(scope.root, by);
    known.set(scope, { by, keys: named && [SHARED, ...named.sort((a, b) => a - b)] });
  }
  return known.get(scope)!.keys;
}

/** False only if a restriction sees no record of the segment. No page is read. */
export function maySee(scope: Filter | undefined, { placement }: Segment): boolean {
  const keys = partitionsOf(scope, placement?.by);
  return !keys || hasAnyKey(placement!, keys);
}
