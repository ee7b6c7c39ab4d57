import isEqual from 'lodash/isEqual';
import type { Document } from 'mongodb';
import { inGroups } from '../async/in-groups';
import { untilAborted } from '../async/timeout';
import { commitInParts } from '../index/commit/in-parts';
import type { Edit } from '../index/commit/edit';
import { STAMP, stampOf } from '../index/pending';
import { scanRecords } from '../index/segment/stored-records';
import { countOfType } from '../index/type-count';
import type { StoredAttributes } from '../model/attributes';
import { messageOf, show } from '../model/errors';
import { baseKey, type StoredRecord } from '../model/record';
import { driverValues } from '../model/values/driver';
import { decodeBase, type StoredBase } from '../model/values/values';
import type { AttachConfig } from './config';
import type { SyncContext } from './context';
import { baseOfId, keyOfId } from './documents/ids';
import { RecordMaker, TRANSFORMS_AT_ONCE } from './documents/record-maker';
import type { Tenure } from './leadership/tenure';
import type { Source } from './source';

/** Small at first, so that the first results show soon. */
const FIRST_BATCH = 500;
const LARGEST_BATCH = 8000;
const LENGTH_PER_COMMIT = 4_000_000;
/** The subject of the warning that no document has text. */
const EMPTY_FIELDS = 'empty fields';

/** The bases of these ids, by their keys. An id that cannot be a base has no record, and is left out. */
function basesOf(ids: unknown[]): Map<string, StoredBase> {
  const bases = ids.map(baseOfId).filter((base) => base !== undefined);
  return new Map(bases.map((base) => [baseKey(base), base]));
}

function lengthOf({ documents, attributes }: StoredRecord): number {
  return documents.reduce((sum, { text }) => sum + text.length, JSON.stringify(attributes).length);
}

/** Whether the stored attributes are the fresh ones and a stamp, which is not worth a write to remove. */
function differsByStamp(stored: StoredAttributes, fresh: StoredAttributes): boolean {
  return stored.at(-1)?.[0] === STAMP && isEqual(stored.slice(0, -1), fresh);
}

/**
 * An edit that makes the stored record equal to `fresh`. Unchanged documents keep their dates, so
 * an unchanged record is not written.
 */
function put(fresh: StoredRecord): Edit {
  const apply = (record: StoredRecord): void => {
    const known = new Map(record.documents.map((old) => [`${old.version} ${old.path}`, old]));
    if (!differsByStamp(record.attributes, fresh.attributes)) record.attributes = fresh.attributes;
    record.documents = fresh.documents.map((document) => {
      const old = known.get(`${document.version} ${document.path}`);
      return old?.text === document.text && old.language === document.language ? old : document;
    });
  };
  return { type: fresh.type, base: fresh.base, apply };
}

/**
 * Makes records equal to their source documents. It always reads a document's present state, never a
 * change's, so doing anything twice or late is harmless.
 */
export class Mirror {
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
   * Indexes these documents, and removes those that are gone, unselected or not indexable. Resolves to
   * the number of those that have a record.
   */
  async copy(ids: unknown[]): Promise<number> {
    const absent = basesOf(ids);
    const { findings, stamp } = this.tenure;
    if (findings.namesDocuments) findings.forget(ids.map(keyOfId));
    let edits: Edit[] = [];
    let length = 0;
    let records = 0;
    const empty: StoredBase[] = [];
    for await (const record of this.recordsOf(ids)) {
      absent.delete(baseKey(record.base));
      if (stamp) record.attributes.push([STAMP, stamp]);
      edits.push(put(record));
      if (record.documents.length > 0) records++;
      else empty.push(record.base);
      length += lengthOf(record);
      if (length < LENGTH_PER_COMMIT) continue;
      await this.commit(edits);
      edits = [];
      length = 0;
    }
    const { type } = this.config;
    for (const base of absent.values())
      edits.push(put({ type, base, attributes: [], documents: [] }));
    await this.commit(edits);
    if (records > 0) findings.dropWarning(EMPTY_FIELDS);
    else if (empty.length > 0) await this.warnIfAllEmpty(empty);
    return records;
  }

  /**
   * Compares the whole collection with the index, and resolves to the number of its documents.
   * `step` runs after each batch, and `stepWrites` says that it may write records too.
   */
  async copyAll(
    step: (done: number) => Promise<void>,
    { stepWrites }: { stepWrites: boolean },
  ): Promise<number> {
    const { findings, signal } = this.tenure;
    // A named document that the scan does not meet is gone or no longer selected, and is forgotten.
    const unconfirmed = findings.keys();
    let done = 0;
    let records = 0;
    const size = (): number => Math.min(LARGEST_BATCH, Math.max(FIRST_BATCH, done));
    for await (const ids of inGroups(this.source.allIds(signal), size)) {
      records += await this.copy(ids);
      if (unconfirmed.size > 0) for (const id of ids) unconfirmed.delete(keyOfId(id));
      done += ids.length;
      await step(done);
    }
    findings.forget(unconfirmed);
    // An orphan is a record without a selected document. Looking for them reads every stored record,
    // and a count usually shows that there are none.
    const hasNoOrphans =
      !stepWrites && records === (await countOfType(this.context.index, this.config.type));
    if (!hasNoOrphans) await this.removeOrphans(() => step(done));
    return done;
  }

  /**
   * Warns if the type has records. It is for a type that this collection has not filled before, so
   * any record of it is someone else's.
   */
  async warnOfForeign(): Promise<void> {
    const { index } = this.context;
    const { type, collection } = this.config;
    const hasAny = async (): Promise<boolean> => !(await this.storedRecords().next()).done;
    if ((await countOfType(index, type, 1)) === 0 || !(await index.retryAfterMerge(hasAny))) return;
    const message =
      `The attachment of ${show(collection.collectionName)} replaces or removes records of the type ` +
      `${show(type)} that it did not write. To keep such records, give it a type of its own, ` +
      'and add them again.';
    this.tenure.findings.warn('foreign-records', 'foreign', message);
  }

  /** A document without text has no record. If all are so, a field is most likely misspelt. */
  private async warnIfAllEmpty(bases: StoredBase[]): Promise<void> {
    const { type, collection } = this.config;
    if ((await countOfType(this.context.index, type, 1)) !== 0) return;
    const message =
      `No document of ${show(collection.collectionName)} so far has any text in the attachment's ` +
      'fields, so none can be found. Check the spelling of the fields.';
    this.tenure.findings.warn('empty-fields', EMPTY_FIELDS, message, this.idsOf(bases));
  }

  private async *recordsOf(ids: unknown[]): AsyncGenerator<StoredRecord> {
    const { findings, signal } = this.tenure;
    const maker = new RecordMaker(this.context.index, this.config, findings);
    const documents = this.source.withIds(ids, maker.projection, signal, (id, error) =>
      findings.fail(id, `The driver cannot decode it (${messageOf(error)}).`, false),
    );
    const make = (group: Document[]): Promise<(StoredRecord | undefined)[]> =>
      untilAborted(Promise.all(group.map((document) => maker.recordOf(document))), signal);
    for await (const group of inGroups(documents, () => TRANSFORMS_AT_ONCE)) {
      for (const record of await make(group)) if (record) yield record;
    }
  }

  private idsOf(bases: Iterable<StoredBase>): unknown[] {
    const values = driverValues(this.context.driver);
    return Array.from(bases, (base) => decodeBase(base, values));
  }

  private commit(edits: Edit[]): Promise<void> {
    return commitInParts(edits, (part) =>
      this.context.queue.commitBounded(part, { guard: (state) => this.tenure.guard(state) }),
    );
  }

  /**
   * Removes the records that have no selected document, and copies any that the scan has missed while
   * attributes are filled. `step` runs for each batch.
   */
  private removeOrphans(step: () => Promise<void>): Promise<void> {
    return this.context.index.retryAfterMerge(async () => {
      for await (const records of inGroups(this.storedRecords(), () => LARGEST_BATCH)) {
        const orphans = new Map(records.map(({ base }) => [baseKey(base), base]));
        const bases = records.filter(({ isMissed }) => !isMissed).map(({ base }) => base);
        const found = this.source.withIds(this.idsOf(bases), { _id: 1 }, this.tenure.signal);
        for await (const { _id } of found)
          for (const key of basesOf([_id]).keys()) orphans.delete(key);
        await step();
        await this.copy(this.idsOf(orphans.values()));
      }
    });
  }

  private async *storedRecords(): AsyncGenerator<{ base: StoredBase; isMissed: boolean }> {
    const { cache, manifest } = this.context.index;
    const { stamp } = this.tenure;
    for await (const { type, base, attributes } of scanRecords(cache, await manifest.refresh())) {
      if (type !== this.config.type) continue;
      yield { base, isMissed: stamp !== undefined && stampOf(attributes) !== stamp };
    }
  }
}
