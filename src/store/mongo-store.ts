import type { Collection, Db, Document } from 'mongodb';
import { serverCode, throughOutage } from './mongo-errors';
import { blobOfPage, type Note, type Page, type Store, type StoredManifest } from './store';

interface Row extends Document {
  _id: string;
}

const MANIFEST = 'manifest';
const DUPLICATE_KEY = 11000;
const BYTES_PER_INSERT = 2 * 1024 * 1024;

/** Without `j`, a standalone mongod answers before the write is on disk. */
const DURABLE = { w: 'majority', j: true } as const;

/** The app's connection may prefer secondaries or other BSON settings; the index must not. */
const READ_OPTIONS = {
  readPreference: 'primary',
  promoteBuffers: true,
  promoteValues: true,
  promoteLongs: true,
} as const;
const COLLECTION_OPTIONS = {
  ...READ_OPTIONS,
  readConcern: { level: 'local' },
  writeConcern: DURABLE,
} as const;

/** Keeps an index in MongoDB, with calls that drivers 4.17 to 7 all have. */
export class MongoStore implements Store {
  readonly kind = 'mongodb';
  private readonly db: Db;
  private readonly prefix: string;
  private readonly collections = new Map<string, Collection<Row>>();

  constructor(db: Db, prefix: string) {
    this.db = db;
    this.prefix = prefix;
  }

  async readManifest(known?: string): Promise<StoredManifest | 'unchanged' | undefined> {
    // Most calls only need to hear that nothing changed, so the body is sent only if it did.
    const same = { $eq: ['$stamp', { $literal: known }] };
    const projection = known ? { _id: 0, changed: { $cond: [same, null, '$$ROOT'] } } : undefined;
    const row = await this.findOne(MANIFEST, MANIFEST, projection);
    if (!row) return undefined;
    return known ? (row.changed ?? 'unchanged') : (row as unknown as StoredManifest);
  }

  createManifest(manifest: StoredManifest): Promise<void> {
    return this.insert(MANIFEST, [{ _id: MANIFEST, ...manifest }]);
  }

  swapManifest(expected: string, manifest: StoredManifest): Promise<boolean> {
    return this.update(MANIFEST, { _id: MANIFEST, stamp: expected }, { $set: manifest });
  }

  appendToLog(expected: string, stamp: string, writer: string, entry: string): Promise<boolean> {
    const change = { $set: { stamp, [`writers.${writer}`]: stamp }, $push: { log: entry } };
    return this.update(MANIFEST, { _id: MANIFEST, stamp: expected }, change);
  }

  async makeDurable(): Promise<void> {
    await this.update(MANIFEST, { _id: MANIFEST }, { $inc: { barrier: 1 } });
  }

  async writePages(collection: string, pages: Page[]): Promise<void> {
    const step = Math.ceil(BYTES_PER_INSERT / (pages[0]?.data.length ?? 1));
    for (let from = 0; from < pages.length; from += step) {
      const batch = pages.slice(from, from + step);
      await this.insert(
        collection,
        batch.map(({ id, data, checksum }) => ({ _id: id, data, checksum })),
      );
    }
  }

  async readPages(collection: string, ids: string[]): Promise<Page[]> {
    const rows = await this.find(collection, {
      filter: { _id: { $in: ids } },
      batchSize: ids.length,
    });
    return rows.map(({ _id, data, checksum }) => ({ id: _id, data, checksum }));
  }

  /** One index seek for each blob, however many pages it has. */
  async listBlobs(collection: string): Promise<string[]> {
    const blobs: string[] = [];
    const options = { sort: { _id: 1 }, projection: { _id: 1 } } as const;
    for (let after = ''; ;) {
      const filter = { _id: { $gt: after, $regex: /^[0-9a-f]+:/ } };
      const row = await throughOutage(() => this.collection(collection).findOne(filter, options));
      if (!row) return blobs;
      blobs.push(blobOfPage(row._id));
      after = `${blobOfPage(row._id)};`;
    }
  }

  async deleteBlobs(collection: string, blobs: string[]): Promise<void> {
    if (blobs.length === 0) return;
    const $or = blobs.map((blob) => ({ _id: { $gt: `${blob}:`, $lt: `${blob};` } }));
    await throughOutage(() =>
      this.collection(collection).deleteMany({ $or }, { writeConcern: { w: 1 } }),
    );
  }

  async readNote(id: string): Promise<Note | undefined> {
    return this.findOne('attachments', id, { _id: 0 });
  }

  createNote(id: string, note: Note): Promise<void> {
    return this.insert('attachments', [{ ...note, _id: id }]);
  }

  updateNote(id: string, where: Note, set: Note, durable = false): Promise<boolean> {
    return this.update('attachments', { ...where, _id: id }, { $set: set }, durable);
  }

  private async findOne(
    name: string,
    _id: string,
    projection: Document = {},
  ): Promise<Row | undefined> {
    return (await this.find(name, { filter: { _id }, projection }))[0];
  }

  /** For rows that fit one batch. A bare command takes a third less time than the driver's cursor. */
  private async find(name: string, query: Document): Promise<Row[]> {
    const command = {
      find: `${this.prefix}_${name}`,
      ...query,
      singleBatch: true,
      readConcern: { level: 'local' },
    };
    return (await throughOutage(() => this.db.command(command, READ_OPTIONS))).cursor.firstBatch;
  }

  /** Rows that exist are left alone, so that the call can be repeated. */
  private insert(name: string, rows: Row[]): Promise<void> {
    return throughOutage(async () => {
      const collection = this.collection(name);
      try {
        await collection.insertMany(rows, { ordered: false });
      } catch (error) {
        if (serverCode(error) !== DUPLICATE_KEY) throw error;
        // Upserts report any other fault, and wait until the rows that were there are durable too.
        const upserts = rows.map(({ _id, ...fields }) => ({
          updateOne: { filter: { _id }, update: { $setOnInsert: fields }, upsert: true },
        }));
        await collection.bulkWrite(upserts);
      }
    });
  }

  private async update(
    name: string,
    where: Row,
    change: Document,
    durable = true,
  ): Promise<boolean> {
    const writeConcern = durable ? DURABLE : { w: 1 };
    const { matchedCount } = await throughOutage(() =>
      this.collection(name).updateOne(where, change, { writeConcern }),
    );
    return matchedCount === 1;
  }

  private collection(name: string): Collection<Row> {
    let collection = this.collections.get(name);
    if (!collection) {
      collection = this.db.collection<Row>(`${this.prefix}_${name}`, COLLECTION_OPTIONS);
      this.collections.set(name, collection);
    }
    return collection;
  }
}
