import chunk from 'lodash/chunk';
import type { Db, Document } from 'mongodb';
import { ClientShare } from './client-share';
import { collectionIds } from './collection-ids';
import { DEFAULT_PATIENCE, type Patience } from './lane';
import { MongoCommands } from './mongo-commands';
import {
  blobOfPage,
  type IdRange,
  type Item,
  type ManifestNews,
  type Note,
  type Page,
  type Queue,
  type Routines,
  type Shelf,
  type Store,
  type StoredManifest,
} from './store';

const MANIFEST = 'manifest';
const NOTES = 'attachments';
const BYTES_PER_INSERT = 2 * 1024 * 1024;
/** Reading so many keys of the index takes about as long as the trip does. */
const IDS_PER_SEEK = 100;
const ITEMS_PER_READ = 200;

/** Most calls only need to hear that nothing changed, so the body is sent only if it did. */
function ifChanged(known: string | undefined): Document {
  const same = { $eq: ['$stamp', { $literal: known ?? null }] };
  return { _id: 0, changed: { $cond: [same, null, '$$ROOT'] } };
}

function newsIn(row: Document | null | undefined): ManifestNews {
  return row ? (row.changed ?? 'unchanged') : undefined;
}

/** A blob's page ids start with `blob:`, and `;` is the character after `:`. */
function pageIdsOf(blob: string): { $gt: string; $lt: string } {
  return { $gt: `${blob}:`, $lt: `${blob};` };
}

function inRange(range?: IdRange): Document {
  return range ? { _id: { $gte: range[0], $lte: range[1] } } : {};
}

/** Keeps an index in MongoDB. */
export class MongoStore implements Store {
  readonly kind = 'mongodb';
  readonly routines: Routines;
  private readonly commands: MongoCommands;
  private readonly prefix: string;

  constructor(db: Db, prefix: string, patience: Patience = DEFAULT_PATIENCE) {
    this.commands = new MongoCommands(db, patience);
    this.routines = ClientShare.of(db).routines;
    this.prefix = prefix;
  }

  async readManifest(known?: string): Promise<ManifestNews> {
    const find = this.collectionName(MANIFEST);
    const projection = ifChanged(known);
    const [row] = await this.commands.find({ find, filter: { _id: MANIFEST }, projection });
    return newsIn(row);
  }

  createManifest(manifest: StoredManifest): Promise<void> {
    return this.insert(MANIFEST, [{ _id: MANIFEST, ...manifest }]);
  }

  swapManifest(expected: string, manifest: StoredManifest, ticket?: string): Promise<boolean> {
    return this.commit(expected, { $set: manifest }, ticket);
  }

  appendToLog(
    expected: string,
    stamp: string,
    writer: string,
    entry: string,
    ticket?: string,
  ): Promise<boolean> {
    const change = { $set: { stamp, [`writers.${writer}`]: stamp }, $push: { log: entry } };
    return this.commit(expected, change, ticket);
  }

  async makeDurable(known?: string): Promise<ManifestNews> {
    // This write changes nothing, but its write concern waits until what it saw is durable.
    const unchanging = { $max: { format: 0 } };
    const { value } = await this.commands.writeDurably(this.findAndModify(unchanging, known));
    return newsIn(value);
  }

  async joinQueue(ticket: string, known: string): Promise<Queue> {
    const joining = this.findAndModify({ $addToSet: { queue: ticket } }, known);
    const { value } = await this.commands.writeQuickly(joining);
    return { first: value?.queue[0] ?? ticket, manifest: newsIn(value) };
  }

  async leaveQueue(ticket: string): Promise<void> {
    const leaving = { q: { _id: MANIFEST }, u: { $pull: { queue: ticket } } };
    await this.commands.writeQuickly({ update: this.collectionName(MANIFEST), updates: [leaving] });
  }

  async clearQueue(first: string): Promise<void> {
    const clearing = { q: { _id: MANIFEST, 'queue.0': first }, u: { $set: { queue: [] } } };
    await this.commands.writeQuickly({
      update: this.collectionName(MANIFEST),
      updates: [clearing],
    });
  }

  async writePages(collection: string, pages: Page[]): Promise<void> {
    const step = Math.ceil(BYTES_PER_INSERT / (pages[0]?.data.length ?? 1));
    for (const batch of chunk(pages, step)) {
      const rows = batch.map(({ id, data, checksum }) => ({ _id: id, data, checksum }));
      await this.insert(collection, rows);
    }
  }

  async readPages(collection: string, ids: string[]): Promise<Page[]> {
    const rows = await this.findByIds(collection, ids);
    return rows.map(({ _id, data, checksum }) => ({ id: _id, data, checksum }));
  }

  /**
   * Each seek reads a few ids, and skips the other pages of the last blob among them. So a large blob
   * takes one seek, and small ones share it. Through a mongos, a seek may go to every shard.
   */
  async listBlobs(collection: string): Promise<string[]> {
    const blobs = new Set<string>();
    const first = {
      find: this.collectionName(collection),
      sort: { _id: 1 },
      projection: { _id: 1 },
      limit: IDS_PER_SEEK,
      batchSize: IDS_PER_SEEK,
    };
    let after = '';
    for (;;) {
      const filter = { _id: { $gt: after, $regex: /^[0-9a-f]+:/ } };
      const rows = await this.commands.find({ ...first, filter });
      for (const { _id } of rows) blobs.add(blobOfPage(_id));
      if (rows.length < IDS_PER_SEEK) return [...blobs];
      after = pageIdsOf(blobOfPage(rows.at(-1)!._id)).$lt;
    }
  }

  async deleteBlobs(collection: string, blobs: string[]): Promise<void> {
    if (blobs.length === 0) return;
    const $or = blobs.map((blob) => ({ _id: pageIdsOf(blob) }));
    const deletes = [{ q: { $or }, limit: 0 }];
    await this.commands.writeQuickly({ delete: this.collectionName(collection), deletes });
  }

  async countPages(collection: string, ids: string[]): Promise<number> {
    const count = this.collectionName(collection);
    const query = { _id: { $in: ids } };
    return (await this.commands.read({ count, query, readConcern: { level: 'local' } })).n;
  }

  async collectionIds(collections: string[]): Promise<Map<string, string>> {
    const names = collections.map((collection) => this.collectionName(collection));
    const ids = await collectionIds((command) => this.commands.read(command), names);
    return new Map(Array.from(ids ?? [], ([name, id]) => [collections[names.indexOf(name)], id]));
  }

  async readNotes(ids: string[]): Promise<Map<string, Note>> {
    const rows = await this.findByIds(NOTES, ids);
    return new Map(rows.map(({ _id, ...note }) => [_id, note]));
  }

  createNote(id: string, note: Note): Promise<void> {
    return this.insert(NOTES, [{ ...note, _id: id }]);
  }

  async updateNotes(ids: string[], where: Note, set: Note, durable = false): Promise<number> {
    const updates = [{ q: { ...where, _id: { $in: ids } }, u: { $set: set }, multi: true }];
    const command = { update: this.collectionName(NOTES), updates };
    const { commands } = this;
    const answer = await (durable
      ? commands.writeDurably(command)
      : commands.writeQuickly(command));
    return answer.n;
  }

  /** A batch may end early for its size, so only an empty one is the last. */
  async readItems(shelf: Shelf, range?: IdRange): Promise<Item[]> {
    const items: Item[] = [];
    const first = { find: this.collectionName(shelf), sort: { _id: 1 }, batchSize: ITEMS_PER_READ };
    for (;;) {
      const filter = { $and: [inRange(range), { _id: { $gt: items.at(-1)?.id ?? '' } }] };
      const rows = await this.commands.find({ ...first, filter, limit: ITEMS_PER_READ });
      for (const { _id, version, json } of rows) items.push({ id: _id, version, json });
      if (rows.length === 0 || items.at(-1)!.id === range?.[1]) return items;
    }
  }

  async putItem(shelf: Shelf, { id, ...fields }: Item): Promise<void> {
    const updates = [{ q: { _id: id }, u: { $set: fields }, upsert: true }];
    await this.commands.writeDurably({ update: this.collectionName(shelf), updates });
  }

  async swapItem(
    shelf: Shelf,
    { id, ...fields }: Item,
    expected: string | undefined,
  ): Promise<boolean> {
    const name = this.collectionName(shelf);
    const command =
      expected === undefined
        ? { insert: name, documents: [{ _id: id, ...fields }] }
        : { update: name, updates: [{ q: { _id: id, version: expected }, u: { $set: fields } }] };
    return (await this.commands.writeQuickly(command)).n === 1;
  }

  async deleteItems(shelf: Shelf, ranges?: IdRange[]): Promise<void> {
    const deletes = [{ q: ranges ? { $or: ranges.map(inRange) } : {}, limit: 0 }];
    await this.commands.writeDurably({ delete: this.collectionName(shelf), deletes });
  }

  async letItemsExpire(shelf: Shelf): Promise<void> {
    const indexes = [{ name: 'expires', key: { expires: 1 }, expireAfterSeconds: 0 }];
    await this.commands.writeQuickly({ createIndexes: this.collectionName(shelf), indexes });
  }

  private collectionName(collection: string): string {
    return `${this.prefix}_${collection}`;
  }

  private findByIds(collection: string, ids: string[]): Promise<Document[]> {
    const filter = { _id: { $in: ids } };
    return this.commands.find({
      find: this.collectionName(collection),
      filter,
      batchSize: ids.length,
    });
  }

  /** Rows that exist are left alone, so that the call can be repeated. */
  private async insert(collection: string, documents: Document[]): Promise<void> {
    await this.commands.writeDurably({
      insert: this.collectionName(collection),
      documents,
      ordered: false,
    });
  }

  /** The command that updates the manifest, and answers with its queue and any news of it. */
  private findAndModify(update: Document, known: string | undefined): Document {
    const query = { _id: MANIFEST };
    return {
      findAndModify: this.collectionName(MANIFEST),
      query,
      update,
      new: true,
      fields: { ...ifChanged(known), queue: 1 },
    };
  }

  /** Applies `change` if the stamp is still the expected one and no other writer has the turn. */
  private async commit(expected: string, change: Document, ticket?: string): Promise<boolean> {
    const nobodyWaits = { 'queue.0': { $exists: false } };
    const inTurn = ticket ? { $or: [nobodyWaits, { 'queue.0': ticket }] } : nobodyWaits;
    const q = { _id: MANIFEST, stamp: expected, ...inTurn };
    const u = ticket ? { ...change, $pull: { queue: ticket } } : change;
    const command = { update: this.collectionName(MANIFEST), updates: [{ q, u }] };
    return (await this.commands.writeDurably(command)).n === 1;
  }
}
