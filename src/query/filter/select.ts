import partition from 'lodash/partition';
import type { Pacer } from '../../async/pacer';
import { EMPTY_COLUMN } from '../../index/components/attributes/attribute-column';
import { hashBase } from '../../index/encoding/hash';
import { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { findHashesIn } from '../../index/segment/stored-records';
import { ID, isOwnAttribute, TRUE_TYPE } from '../../model/own-attributes';
import { isBase } from '../../model/values/values';
import type { Leaf, Node } from './selector';
import { Verdicts } from './verdicts';

const SCANNED_AT_ONCE = 1024;

export interface Selection {
  reader: SegmentReader;
  pacer: Pacer;
  /**
   * Gives all of the segment's records that pass a condition. It is cached, since many restrictions
   * share a condition.
   */
  scanAll(leaf: Leaf): Promise<RecordSet>;
}

/** The postings know only stored attributes. */
const hasPostings = ({ lookup, root }: Leaf): boolean =>
  lookup !== undefined && !isOwnAttribute(root);

export const isLookupOfIds = ({ lookup, path }: Leaf): boolean =>
  lookup !== undefined && path === ID;

const isLookup = (node: Node): boolean =>
  'join' in node ? node.nodes.every(isLookup) : hasPostings(node) || isLookupOfIds(node);

/** The records `within` that pass a condition, found by testing each. */
export async function scanLeaf(
  { path, test, hasRegex }: Leaf,
  reader: SegmentReader,
  within: RecordSet,
  pacer: Pacer,
): Promise<RecordSet> {
  const column = await reader.columnOf(path, pacer);
  if (column === EMPTY_COLUMN) return test(undefined) ? within : RecordSet.EMPTY;
  const records = within.toArray();
  const { codes, values } = await column.load(records, pacer);
  const verdicts = new Verdicts(column.size);
  const testCode = (code: number): boolean => test(values.at(code));
  const passing = RecordSet.none(reader.segment.count);
  await pacer.inSteps(records.length, hasRegex ? 1 : SCANNED_AT_ONCE, (from, to) => {
    for (let i = from; i < to; i++)
      if (verdicts.of(codes.at(records[i]), testCode)) passing.add(records[i]);
  });
  return passing;
}

/** The same for a lookup of ids. Only the records that have one's hash, or it as an attribute, are tested. */
export async function selectIds(
  leaf: Leaf,
  reader: SegmentReader,
  within: RecordSet,
  pacer: Pacer,
): Promise<RecordSet> {
  const { items, negated } = leaf.lookup!;
  const hashes = Int32Array.from(new Set(items.filter(isBase).map(hashBase)));
  const [hits] = await findHashesIn([reader], hashes, pacer);
  const likely = RecordSet.none(reader.segment.count);
  likely.addAll(
    await reader.cache.withPages(() => reader.attributes.recordsWith(ID, items), pacer),
  );
  for (const [, record] of hits) likely.add(record);
  const tested = within.intersect(likely);
  const passing = await scanLeaf(leaf, reader, tested, pacer);
  return negated ? within.minus(tested.minus(passing)) : passing;
}

async function selectLeaf(leaf: Leaf, within: RecordSet, selection: Selection): Promise<RecordSet> {
  const { reader, pacer } = selection;
  const { path, lookup } = leaf;
  if (isLookupOfIds(leaf)) return selectIds(leaf, reader, within, pacer);
  if (lookup && hasPostings(leaf)) {
    const read = (): RecordSet => reader.attributes.recordsWith(path, lookup.items);
    const records = await reader.cache.withPages(read, pacer);
    return lookup.negated ? within.minus(records) : records.intersect(within);
  }
  if (path === TRUE_TYPE) {
    const { types } = await reader.cache.withPages(() => reader.columns, pacer);
    if (types.every(leaf.test)) return within;
    if (!types.some(leaf.test)) return RecordSet.EMPTY;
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
  if (within.size === 0) return RecordSet.EMPTY;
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
