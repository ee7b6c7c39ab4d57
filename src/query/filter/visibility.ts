import { LRUCache } from 'lru-cache';
import type { Pacer } from '../../async/pacer';
import { type PackedSet, RecordSet } from '../../index/encoding/record-set';
import { ENTRY_OVERHEAD } from '../../index/pages/clock-cache';
import type { SegmentReader } from '../../index/segment/segment-reader';
import type { Workspace } from '../context/workspace';
import { type FieldTotals, TotalsCounter } from '../ranking/field-totals';
import { LiveRecords } from './live-records';
import type { Scope } from './scope';
import { scanLeaf, select } from './select';
import type { Leaf } from './selector';

/** What a scope sees of a segment. */
export interface Visible {
  visible: RecordSet;
  totals: FieldTotals;
}

interface KnownScope {
  /** The segment's era, and its number of live records, when this was worked out. */
  era: number;
  liveCount: number;
  visible: PackedSet;
  totals: FieldTotals;
}

/**
 * Works out which records each scope sees, and remembers it. A segment's records never change, so
 * after a write the scope sees the same ones, less those that were deleted.
 */
export class Visibility {
  private readonly scopes: LRUCache<string, KnownScope>;
  private readonly conditions: LRUCache<string, PackedSet>;
  private readonly live = new LiveRecords();
  private readonly counter: TotalsCounter;

  constructor(bytes: number) {
    this.scopes = new LRUCache({ maxSize: Math.ceil(bytes / 2) });
    this.conditions = new LRUCache({ maxSize: Math.ceil(bytes / 4) });
    this.counter = new TotalsCounter(Math.ceil(bytes / 4));
  }

  /** The set may lie in the workspace's arena. */
  async of(
    reader: SegmentReader,
    scope: Scope,
    { pacer, arena }: Pick<Workspace, 'pacer' | 'arena'>,
  ): Promise<Visible> {
    const { segment } = reader;
    const { records: live, era } = this.live.of(segment);
    const key = scope ? `${segment.id} ${scope.digest}` : segment.id;
    const known = this.scopes.get(key);
    let visible: RecordSet;
    if (known?.era === era) {
      const before = known.visible.unpack(arena.tables);
      if (known.liveCount === live.size || live.hasAll(before))
        return { visible: before, totals: known.totals };
      visible = scope ? before.intersect(live) : live;
    } else {
      const scanAll = (leaf: Leaf): Promise<RecordSet> => this.scanAll(leaf, reader, pacer);
      visible = scope ? await select(scope.root, live, { reader, pacer, scanAll }) : live;
    }

    const totals = await this.counter.count(reader, visible, pacer);
    const packed = visible.pack();
    // The segments of the tail are small, and last only for a few writes.
    if (!segment.records.local) {
      const size = packed.bytes + totals.bytes + key.length + 4 * ENTRY_OVERHEAD;
      this.scopes.set(key, { era, liveCount: live.size, visible: packed, totals }, { size });
    }
    return { visible: packed.unpack(arena.tables), totals };
  }

  private async scanAll(leaf: Leaf, reader: SegmentReader, pacer: Pacer): Promise<RecordSet> {
    const key = `${reader.segment.id} ${leaf.key}`;
    const known = this.conditions.get(key);
    if (known) return known.unpack();
    const passing = await scanLeaf(leaf, reader, RecordSet.all(reader.segment.count), pacer);
    const packed = passing.pack();
    this.conditions.set(key, packed, { size: packed.bytes + key.length + 2 * ENTRY_OVERHEAD });
    return passing;
  }
}
