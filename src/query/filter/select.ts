import partition from 'lodash/partition';
import type { Pacer } from '../../async/pacer';
import { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { scanLeaf } from './predicate';
import type { Leaf, Node } from './selector';

export interface Selection {
  reader: SegmentReader;
  pacer: Pacer;
  /**
   * Gives all of the segment's records that pass a condition. It is cached, since many restrictions
   * share a condition.
   */
  scanAll(leaf: Leaf): Promise<RecordSet>;
}

const isLookup = (node: Node): boolean =>
  'join' in node ? node.nodes.every(isLookup) : node.lookup !== undefined;

async function selectLeaf(leaf: Leaf, within: RecordSet, selection: Selection): Promise<RecordSet> {
  const { reader, pacer } = selection;
  const { path, lookup } = leaf;
  if (lookup) {
    const read = (): RecordSet => reader.attributes.recordsWith(path, lookup.items);
    const records = await reader.cache.withPages(read, pacer);
    return lookup.negated ? within.minus(records) : records.intersect(within);
  }
  // Testing a few records is cheaper than scanning the segment for a result that others could share.
  if (within.isSparse) return scanLeaf(leaf, reader, within, pacer);
  return within.intersect(await selection.scanAll(leaf));
}

/**
 * The records `within` that a selector matches. Equalities are answered by postings, and go first,
 * so that other conditions are tested only on what those leave.
 */
export async function select(
  node: Node,
  within: RecordSet,
  selection: Selection,
): Promise<RecordSet> {
  if (!('join' in node)) return selectLeaf(node, within, selection);
  if (node.join === '$and') {
    let left = within;
    for (const part of partition(node.nodes, isLookup).flat()) {
      left = await select(part, left, selection);
    }
    return left;
  }
  const any = RecordSet.none(selection.reader.segment.count);
  for (const part of node.nodes) any.addAll(await select(part, within, selection));
  return node.join === '$or' ? any : within.minus(any);
}
