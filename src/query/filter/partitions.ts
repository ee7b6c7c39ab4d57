import minBy from 'lodash/minBy';
import type { Segment } from '../../index/commit/state';
import { hasAnyKey, keyOf, SHARED } from '../../index/partitions/keys';
import { forType } from './scope';
import type { Filter, Node } from './selector';

/** By the attribute and the type that they were asked for. */
const known = new WeakMap<Filter, Map<string, number[] | undefined>>();

/** The keys of which a matching record must have one, or `undefined` if any may do. */
function keysIn(node: Node, by: string): number[] | undefined {
  if (!('join' in node)) {
    const { path, lookup } = node;
    return path === by && lookup && !lookup.negated ? lookup.items.map(keyOf) : undefined;
  }
  if (node.join === '$nor') return undefined;
  const named = node.nodes.map((part) => keysIn(part, by)).filter((keys) => keys !== undefined);
  if (node.join === '$and') return minBy(named, 'length');
  return named.length === node.nodes.length ? named.flat() : undefined;
}

/**
 * The keys of the partitions in which a restriction can see records, or those of one type, ascending.
 * It is `undefined` if that may be any.
 */
export function partitionsOf(
  scope: Filter | undefined,
  by: string | undefined,
  type?: string,
): number[] | undefined {
  if (!scope || by === undefined) return undefined;
  const own = known.get(scope) ?? new Map<string, number[] | undefined>();
  known.set(scope, own);
  const question = `${by}\0${type ?? ''}`;
  if (!own.has(question)) {
    const named = keysIn(type === undefined ? scope.root : forType(scope, type), by);
    own.set(question, named && [SHARED, ...named.sort((a, b) => a - b)]);
  }
  return own.get(question);
}

/** False only if a restriction sees no record of the segment. No page is read. */
export function maySee(scope: Filter | undefined, { placement }: Segment): boolean {
  if (!placement) return true;
  return (placement.types ?? [undefined]).some((type) => {
    const keys = partitionsOf(scope, placement.by, type);
    return !keys || hasAnyKey(placement, keys);
  });
}
