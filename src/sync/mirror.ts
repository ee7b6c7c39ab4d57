import type { Document, Filter, FindCursor, FindOptions } from 'mongodb';
import { scanRecords } from '../index/segment/stored-records';
import type { SearchIndex } from '../index/search-index';
import { checkRecord, type Edit, type Guard } from '../index/commit/transaction';
import type { WriteQueue } from '../index/commit/write-queue';
import { isShown } from '../model/attributes';
import { type Driver, driverValues } from '../model/driver';
import { encodeBase } from '../model/encode-value';
import { SpometError } from '../model/errors';
import { Pacer } from '../model/pacer';
import { baseKey, type StoredRecord } from '../model/record';
import { decodeBase, type StoredBase } from '../model/values';
import { baseOf, boundedName, checkAttributesSize, SpecChecker } from '../write/spec';
import type { AttachConfig } from './config';
import { extract, projectionOf } from './source-texts';

export interface MirrorContext {
  index: SearchIndex;
  queue: WriteQueue;
  driver: Driver;
}

/** Small at first, so that the first results show soon. */
const FIRST_BATCH = 500;
const LARGEST_BATCH = 8000;
const LENGTH_PER_COMMIT = 4_000_000;
const MOST_FAILURES_NAMED = 100;

/** Ids that cannot be bases still need a name in `status()`. */
const nameOfId = (id: unknown): string =>
  (typeof id === 'string' ? id : String(JSON.stringify(id)).replace(/^"|"$/g, '')).slice(0, 200);

function baseOrNothing(id: unknown): StoredBase | undefined {
  try {
    return encodeBase('_id', id);
  } catch {
    return undefined;
  }
}

/** Makes the record equal to `fresh`. Unchanged documents keep their dates, so nothing is written. */
function put(fresh: StoredRecord): Edit {
  const apply = (record: StoredRecord): void => {
    const known = new Map(record.documents.map((old) => [`${old.version} ${old.path}`, old]));
    record.attributes = fresh.attributes;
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
  /** Documents that cannot be indexed, with the reason. */
  readonly failures: Map<string, string>;
  /** On a replica set, only what cannot be rolled back is read. */
  majority = false;
  private readonly context: MirrorContext;
  private readonly config: AttachConfig;
  private readonly guard: Guard;

  constructor(
    context: MirrorContext,
    config: AttachConfig,
    guard: Guard,
    failures: [string, string][],
  ) {
    this.context = context;
    this.config = config;
    this.guard = guard;
    this.failures = new Map(failures);
  }

  /** Indexes these documents, and removes those that are gone, unselected or not indexable. */
  async copy(ids: unknown[]): Promise<void> {
    const { index, queue } = this.context;
    const { type, language } = this.config;
    const checker = new SpecChecker(index.limits, language, index.written());
    const pacer = new Pacer();
    const absent = this.basesOf(ids);
    for (const id of this.failures.size > 0 ? ids : []) this.failures.delete(nameOfId(id));
    let edits: Edit[] = [];
    let length = 0;
    for await (const source of this.find({ _id: { $in: ids } }, projectionOf(this.config))) {
      const record = this.recordOf(source, checker);
      if (pacer.due()) await pacer.rest();
      if (!record) continue;
      absent.delete(baseKey(record.base));
      edits.push(put(record));
      for (const { text } of record.documents) length += text.length;
      if (length < LENGTH_PER_COMMIT) continue;
      await queue.commit(edits, { guard: this.guard });
      edits = [];
      length = 0;
    }
    for (const base of absent.values())
      edits.push(put({ type, base, attributes: [], documents: [] }));
    await queue.commit(edits, { guard: this.guard });
  }

  /** Compares the whole collection with the index, a batch at a time. `step` runs after each. */
  async copyAll(step: (done: number) => Promise<void>): Promise<void> {
    const unconfirmed = new Set(this.failures.keys());
    let ids: unknown[] = [];
    let done = 0;
    const flush = async (): Promise<void> => {
      if (ids.length > 0) await this.copy(ids);
      for (const id of unconfirmed.size > 0 ? ids : []) unconfirmed.delete(nameOfId(id));
      await step((done += ids.length));
      ids = [];
    };
    for await (const { _id } of this.find({}, { _id: 1 }).sort({ _id: 1 })) {
      if (ids.push(_id) >= Math.min(LARGEST_BATCH, Math.max(FIRST_BATCH, done))) await flush();
    }
    await flush();
    for (const id of unconfirmed) this.failures.delete(id);
    await this.context.index.retryAfterMerge(() => this.removeOrphans(() => step(done)));
  }

  private async removeOrphans(step: () => Promise<void>): Promise<void> {
    const { index, driver } = this.context;
    const values = driverValues(driver);
    let ids: unknown[] = [];
    const flush = async (): Promise<void> => {
      const absent = this.basesOf(ids);
      for await (const { _id } of this.find({ _id: { $in: ids } }, { _id: 1 })) {
        const base = baseOrNothing(_id);
        if (base !== undefined) absent.delete(baseKey(base));
      }
      if (absent.size > 0)
        await this.copy(Array.from(absent.values(), (base) => decodeBase(base, values)));
      ids = [];
      await step();
    };
    for await (const { type, base } of scanRecords(index.cache, await index.manifest.refresh())) {
      if (type === this.config.type && ids.push(decodeBase(base, values)) >= LARGEST_BATCH)
        await flush();
    }
    if (ids.length > 0) await flush();
  }

  private basesOf(ids: unknown[]): Map<string, StoredBase> {
    const bases = ids.map(baseOrNothing).filter((base) => base !== undefined);
    return new Map(bases.map((base) => [baseKey(base), base]));
  }

  private find(filter: Document, projection: Document | undefined): FindCursor<Document> {
    const { collection, selector } = this.config;
    const readConcern = { level: this.majority ? 'majority' : 'local' } as const;
    const options: FindOptions = {
      projection,
      readConcern,
      readPreference: 'primary',
      batchSize: FIRST_BATCH * 2,
    };
    return collection.find({ $and: [filter, selector] } as Filter<Document>, options);
  }

  private recordOf(source: Document, checker: SpecChecker): StoredRecord | undefined {
    const { index } = this.context;
    const created = Date.now();
    try {
      const { documents, attributes, language } = extract(source, this.config);
      const record = {
        type: this.config.type,
        base: baseOf('_id', source._id, index.limits),
        attributes,
        documents: documents.map(({ path, version, text }) => ({
          path: boundedName('a path', path, index.limits),
          version,
          text: checker.checkText(text, 'text', language),
          language,
          created,
        })),
      };
      checkAttributesSize(attributes.filter(isShown), index.limits);
      checkRecord(index, record);
      return record;
    } catch (error) {
      if (!(error instanceof SpometError)) throw error;
      if (this.failures.size < MOST_FAILURES_NAMED)
        this.failures.set(nameOfId(source._id), error.message);
      return undefined;
    }
  }
}
