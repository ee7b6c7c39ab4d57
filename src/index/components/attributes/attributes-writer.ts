import { treeOf } from '../../../model/attributes';
import type { StoredRecord } from '../../../model/record';
import { isObject, isScalar, type Value, valueKey } from '../../../model/values/values';
import { writeBuckets } from '../../encoding/buckets';
import type { ByteWriter } from '../../encoding/bytes';
import { groupByKey, type Groups } from '../../encoding/building/counting-sort';
import { bucketHash } from '../../encoding/hash';
import { HashRows } from '../../encoding/building/hash-rows';
import { IntList } from '../../encoding/building/int-list';
import { RecordSet } from '../../encoding/record-set';
import { Triples } from '../../encoding/building/triples';
import type { Range } from '../../pages/blob';
import type { ComponentWriter, SegmentBuild } from '../../segment/component';
import {
  ANY_VALUE,
  type AttributesHeader,
  bitmapSize,
  hasPostings,
  postingsKey,
} from './attributes-layout';
import { writeCommonColumn } from './common-column-writer';
import { writeRareColumn } from './rare-column';

interface ColumnDraft {
  /** Its place among the columns. */
  number: number;
  /** The code of each value, by its JSON. Code 0 is for a record that has none. */
  codes: Map<string, number>;
  /** By code, where the value's keys are in the writer's `valueKeys`. */
  keys: Range[];
  /** The ids of the keys of its postings. */
  ids: number[];
}

const LISTS_AT_ONCE = 64;
/** A bitmap may be this many times as large as the gaps that it replaces. */
const BITMAP_SURPLUS = 2;

/** An attribute is rare if fewer than one in so many records have it. */
const RARITY = 16;
/** A segment with fewer records has only rare ones. Reading them whole costs less than their headers would. */
const FEWEST_RECORDS = 16;

/** Writes a column for each top-level attribute, and postings for each path and value. */
export class AttributesWriter implements ComponentWriter {
  private readonly build: SegmentBuild;
  private readonly drafts = new Map<string, ColumnDraft>();
  private recordCount = 0;
  private codeCount = 0;
  /** Numbers the keys of the postings. */
  private readonly ids = new Map<string, number>();
  /** The ids of the keys of each distinct value, one value after another. */
  private readonly valueKeys = new IntList();
  /** For each attribute of each record: the attribute's number, the record and the value's code. */
  private readonly cells = new Triples();
  /** For each time that a record has a value: the key's id, the record, and an unused cell. */
  private readonly postings = new Triples();

  constructor(build: SegmentBuild) {
    this.build = build;
  }

  get distinct(): number {
    return Math.max(this.ids.size, this.codeCount);
  }

  addRecord({ attributes }: StoredRecord, record: number): void {
    this.recordCount++;
    for (const [name, value] of treeOf(attributes)) this.addValue(name, value, record);
  }

  async finish(out: ByteWriter): Promise<AttributesHeader> {
    const { drafts, recordCount } = this;
    const { pacer } = this.build;
    const cells = await groupByKey(this.cells, drafts.size, pacer);
    const keys = [...this.ids.keys()];
    const postings = await groupByKey(this.postings, keys.length, pacer);
    const columns: AttributesHeader['columns'] = [];
    const rareIds: number[] = [];
    for (const [name, { number, codes, ids }] of drafts) {
      if (pacer.due()) await pacer.rest();
      const [from, to] = cells.starts.subarray(number, number + 2);
      const own = {
        values: [...codes.keys()],
        records: cells.columns[0].subarray(from, to),
        codes: cells.columns[1].subarray(from, to),
      };
      if (recordCount < FEWEST_RECORDS || (to - from) * RARITY < recordCount) {
        columns.push([name, await writeRareColumn(out, own, pacer)]);
        for (const id of ids) rareIds.push(id);
      } else {
        const layout = await writeCommonColumn(out, own, recordCount, pacer);
        const buckets = await this.writePostings(out, ids, keys, postings);
        columns.push([name, { ...layout, buckets }]);
      }
    }
    return {
      recordCount,
      columns,
      buckets: await this.writePostings(out, rareIds, keys, postings),
    };
  }

  private addValue(name: string, value: Value, record: number): void {
    const { drafts, valueKeys } = this;
    if (!drafts.has(name))
      drafts.set(name, { number: drafts.size, codes: new Map(), keys: [], ids: [] });
    const { number, codes, keys, ids } = drafts.get(name)!;
    const json = JSON.stringify(value);
    const code = codes.get(json) ?? codes.size + 1;
    // Most values have been met before, and making their keys again would cost more than all else.
    if (!keys[code]) {
      const start = valueKeys.length;
      const known = this.ids.size;
      this.addKeys(name, value);
      for (let id = known; id < this.ids.size; id++) ids.push(id);
      codes.set(json, code);
      keys[code] = [start, valueKeys.length];
      this.codeCount++;
    }
    this.cells.add(number, record, code);
    const [from, to] = keys[code];
    for (let i = from; i < to; i++) this.postings.add(valueKeys.items[i], record, 0);
  }

  /** Adds a key for the path and for each scalar at it, and then does so for the paths below. */
  private addKeys(path: string, value: Value): void {
    if (!hasPostings(path)) return;
    this.addKey(postingsKey(path, ANY_VALUE));
    for (const item of Array.isArray(value) ? value : [value]) {
      if (isScalar(item)) this.addKey(postingsKey(path, valueKey(item)));
      if (!isObject(item)) continue;
      for (const [key, member] of item.m) {
        // No path leads to a key with a dot, and it must not pass for a deeper one.
        if (!key.includes('.')) this.addKeys(`${path}.${key}`, member);
      }
    }
  }

  private addKey(key: string): void {
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
    this.valueKeys.push(this.ids.get(key)!);
  }

  /** The lists come first. An entry of the hash table is a key, and its list's offset and size. */
  private async writePostings(
    out: ByteWriter,
    ids: number[],
    keys: string[],
    { starts, columns }: Groups,
  ): Promise<Range> {
    const { pacer } = this.build;
    const offsets = new Int32Array(ids.length + 1).fill(out.length);
    const entries = new HashRows();
    await pacer.inSteps(ids.length, LISTS_AT_ONCE, (from, to) => {
      for (let i = from; i < to; i++) {
        this.writeList(out, columns[0], starts[ids[i]], starts[ids[i] + 1]);
        offsets[i + 1] = out.length;
        entries.add(bucketHash(keys[ids[i]]), i, 0);
      }
    });
    const sorted = await entries.sort(pacer);
    const writeEntry = (row: number): void => {
      const i = sorted.key(row);
      out.sizedText(keys[ids[i]]);
      out.varint(offsets[i]);
      out.varint(offsets[i + 1] - offsets[i]);
    };
    return writeBuckets(out, sorted, writeEntry, pacer);
  }

  /** A common value gets a bitmap, which a restriction can use without decoding it. */
  private writeList(out: ByteWriter, records: Int32Array, from: number, to: number): void {
    const start = out.length;
    out.gaps(records, from, to);
    if ((out.length - start) * BITMAP_SURPLUS < bitmapSize(this.recordCount)) return;
    out.length = start;
    out.raw(RecordSet.none(this.recordCount).with(records.subarray(from, to)).toBitmap());
  }
}
