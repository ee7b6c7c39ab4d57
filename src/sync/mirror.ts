import compact from 'lodash/compact';
import type { Document } from 'mongodb';
import { inGroups } from '../async/in-groups';
import { Mutex } from '../async/mutex';
import { untilAborted } from '../async/timeout';
import { commitInParts } from '../index/commit/in-parts';
import type { Edit } from '../index/commit/edit';
import { hashBase } from '../index/encoding/hash';
import { STAMP } from '../index/pending';
import { scanRecords } from '../index/segment/stored-records';
import { countOfType } from '../index/type-count';
import { messageOf, show } from '../model/errors';
import { baseKey, type StoredRecord } from '../model/record';
import type { StoredBase } from '../model/values/values';
import type { HashFilter } from './comparison/hash-filter';
import type { AttachConfig } from './config';
import type { SyncContext } from './context';
import { basesOf, idsOf, keyOfId } from './documents/ids';
import { RecordMaker } from './documents/record-maker';
import { TRANSFORMS_AT_ONCE } from './documents/transform';
import { put, removal } from './edits';
import type { Tenure } from './leadership/tenure';
import type { Source } from './source';

const LENGTH_PER_COMMIT = 4_000_000;
/** The subject of the warning that no document has text. */
const EMPTY_FIELDS = 'empty fields';

function lengthOf({ documents, attributes }: StoredRecord): number {
  return documents.reduce((sum, { text }) => sum + text.length, JSON.stringify(attributes).length);
}

/**
 * Makes records equal to their source documents. It always reads a document's present state, never a
 * change's, so doing anything twice or late is harmless.
 */
export class Mirror {
  /** While it is set, it gets the hash of each document's base before the document is read. */
  copied: HashFilter | undefined;
  private readonly turns = new Mutex();
  private readonly context: SyncContext;
  private readonly config: AttachConfig;
  private readonly source: Source;
  private readonly tenure: Tenure;

  constructor(context: SyncContext, config: AttachConfig, source: Source, tenure: Tenure) {
    this.context = context;
    this.config = config;
    this.source = source;
    this.tenure = tenure;
  }

  /**
   * Indexes these documents, and removes those that are gone, unselected or not indexable. Calls take
   * turns, so that an earlier reading of a document is never committed after a later one.
   */
  async copy(ids: unknown[]): Promise<void> {
    if (ids.length === 0) return;
    const { findings } = this.tenure;
    await this.turns.run(() => {
      const keys = findings.namesDocuments ? ids.map(keyOfId) : [];
      return findings.retries.keepDuring(keys, () => {
        findings.forget(keys);
        return this.copyNow(ids);
      });
    });
  }

  /** The record that is stored for a document. One that is left out or fails has none. */
  async recordsOf(
    documents: Document[],
    maker: RecordMaker,
    signal: AbortSignal,
  ): Promise<(StoredRecord | undefined)[]> {
    const { stamp } = this.tenure;
    const making = Promise.all(documents.map((document) => maker.recordOf(document)));
    const records = await untilAborted(making, signal);
    if (stamp) for (const record of records) record?.attributes.push([STAMP, stamp]);
    return records;
  }

  /**
   * Warns if the type has records. It is for a type that this collection has not filled before, so
   * any record of it is someone else's.
   */
  async warnOfForeign(): Promise<void> {
    const { index } = this.context;
    const { type, collection } = this.config;
    const hasAny = async (): Promise<boolean> => {
      for await (const record of scanRecords(index.cache, await index.manifest.refresh()))
        if (record.type === type) return true;
      return false;
    };
    if ((await countOfType(index, type, 1)) === 0 || !(await index.retryAfterMerge(hasAny))) return;
    const message =
      `The attachment of ${show(collection.collectionName)} replaces or removes records of the type ` +
      `${show(type)} that it did not write. To keep such records, give it a type of its own, ` +
      'and add them again.';
    this.tenure.findings.warn('foreign-records', 'foreign', message);
  }

  /** A document without text has no record. If all are so, a field is most likely misspelt. */
  async warnIfAllEmpty(hasRecords: boolean, empty: StoredBase[]): Promise<void> {
    const { type, collection } = this.config;
    if (hasRecords) return this.tenure.findings.dropWarning(EMPTY_FIELDS);
    if (empty.length === 0 || (await countOfType(this.context.index, type, 1)) !== 0) return;
    const message =
      `No document of ${show(collection.collectionName)} so far has any text in the attachment's ` +
      'fields, so none can be found. Check the spelling of the fields.';
    const ids = idsOf(empty, this.context.driver);
    this.tenure.findings.warn('empty-fields', EMPTY_FIELDS, message, ids);
  }

  private async copyNow(ids: unknown[]): Promise<void> {
    const { findings, signal } = this.tenure;
    const absent = basesOf(ids);
    for (const base of absent.values()) this.copied?.add(hashBase(base));
    const maker = new RecordMaker(this.context.index, this.config, findings);
    const documents = this.source.withIds(ids, maker.projection, signal, (id, error) =>
      findings.fail(id, `The driver cannot decode it (${messageOf(error)}).`, false),
    );
    let edits: Edit[] = [];
    let length = 0;
    let hasRecords = false;
    const empty: StoredBase[] = [];
    for await (const group of inGroups(documents, () => TRANSFORMS_AT_ONCE)) {
      for (const record of compact(await this.recordsOf(group, maker, signal))) {
        absent.delete(baseKey(record.base));
        edits.push(put(record));
        if (record.documents.length > 0) hasRecords = true;
        else empty.push(record.base);
        length += lengthOf(record);
      }
      if (length < LENGTH_PER_COMMIT) continue;
      await this.commit(edits);
      edits = [];
      length = 0;
    }
    for (const base of absent.values()) edits.push(removal(this.config.type, base));
    await this.commit(edits);
    await this.warnIfAllEmpty(hasRecords, empty);
  }

  private commit(edits: Edit[]): Promise<void> {
    return commitInParts(edits, (part) =>
      this.context.queue.commitBounded(part, { guard: (state) => this.tenure.guard(state) }),
    );
  }
}
