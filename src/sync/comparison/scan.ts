import { inGroups } from '../../async/in-groups';
import { idsOf, keyOfId, storableBase } from '../documents/ids';
import { RecordMaker } from '../documents/record-maker';
import { TRANSFORMS_AT_ONCE } from '../documents/transform';
import type { Place } from '../leadership/anchor';
import type { Scanned } from '../source';
import { BatchSize } from './batch-size';
import { HashFilter } from './hash-filter';
import type { ComparisonParts } from './parts';
import { ScanBatch } from './scan-batch';

/** A transform may be slow, and this bounds the work that an interruption then loses. */
const LONGEST_BATCH_MILLIS = 30_000;

/** Reads the documents that come after a place, and indexes them in batches. */
export class Scan {
  /** How many documents are indexed, with those before the place. */
  read: number;
  private readonly parts: ComparisonParts;
  private readonly place: Place;
  private readonly maker: RecordMaker;
  private readonly size: BatchSize;
  private readonly copied = new HashFilter();
  /** The documents that the findings name, and that the scan has not met yet. */
  private readonly unmet: Set<string>;
  private readonly isWhole: boolean;
  private records = 0;

  constructor(parts: ComparisonParts, place: Place) {
    const { context, config, tenure } = parts;
    this.parts = parts;
    this.place = place;
    this.read = place.read;
    this.isWhole = place.after === undefined;
    this.maker = new RecordMaker(context.index, config, tenure.findings);
    this.size = new BatchSize(context.index.tuning);
    this.unmet = this.isWhole ? tenure.findings.keys() : new Set();
  }

  /** How many documents have a record, if this scan has seen them all and nothing else has written. */
  get exactRecords(): number | undefined {
    return this.isWhole && this.copied.isEmpty ? this.records : undefined;
  }

  /** It moves the place on after each commit, and then calls `onBatch`. */
  async run(onBatch: () => Promise<void>): Promise<void> {
    const { mirror, tenure } = this.parts;
    mirror.copied = this.copied;
    try {
      for await (const [batch, lastId] of this.batches()) {
        await this.commit(batch, lastId);
        await onBatch();
      }
    } finally {
      mirror.copied = undefined;
    }
    // They are gone, or no longer selected.
    tenure.findings.forget(this.unmet);
  }

  private async *batches(): AsyncGenerator<[batch: ScanBatch, lastId: unknown]> {
    const { context, config, source, signal } = this.parts;
    const { place, size } = this;
    let [lastId] = idsOf(place.after === undefined ? [] : [place.after], context.driver);
    let batch = new ScanBatch(this.parts, this.copied);
    const millis = config.transform ? LONGEST_BATCH_MILLIS : Infinity;
    let deadline = Date.now() + millis;
    const room = (): number => Math.min(TRANSFORMS_AT_ONCE, size.documents - batch.size);
    for await (const group of inGroups(source.scan(lastId, this.maker.projection, signal), room)) {
      await this.add(group, batch);
      lastId = group.at(-1)!.id;
      if (room() > 0 && batch.records.bytes < size.bytes && Date.now() < deadline) continue;
      yield [batch, lastId];
      batch = new ScanBatch(this.parts, this.copied);
      deadline = Date.now() + millis;
    }
    if (batch.size > 0) yield [batch, lastId];
  }

  private async add(group: Scanned[], batch: ScanBatch): Promise<void> {
    const { mirror, tenure, signal } = this.parts;
    if (this.unmet.size > 0) for (const { id } of group) this.unmet.delete(keyOfId(id));
    if (tenure.findings.namesDocuments) tenure.findings.forget(group.map(({ id }) => keyOfId(id)));
    const documents = group.map(({ document }) => document).filter((each) => each !== undefined);
    const records = await mirror.recordsOf(documents, this.maker, signal);
    for (const { id, document } of group) {
      if (document) batch.add(id, records.shift());
      else batch.addUnread(id);
    }
  }

  private async commit(batch: ScanBatch, lastId: unknown): Promise<void> {
    const { place, size } = this;
    this.parts.tenure.guard();
    await batch.commit({ expectsNew: size.expectsNew, wasEmpty: place.wasEmpty });
    size.after(batch.size, batch.records.bytes, batch.wasMostlyNew);
    this.read += batch.size;
    this.records += batch.records.size;
    const after = storableBase(lastId, this.parts.context.index.limits);
    if (after !== undefined) Object.assign(place, { after, read: this.read });
  }
}
