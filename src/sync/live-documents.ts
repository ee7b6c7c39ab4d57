import chunk from 'lodash/chunk';
import isEqual from 'lodash/isEqual';
import type { Document } from 'mongodb';
import { nextTurn, sleep } from '../async/sleep';
import { succeedsWithin } from '../async/timeout';
import { messageOf, show } from '../model/errors';
import { treeOfRecord } from '../model/own-attributes';
import { baseKey } from '../model/record';
import { encodeBase } from '../model/values/encode';
import type { StoredBase } from '../model/values/values';
import type { Base } from '../types';
import type { DocumentHandle, DocumentSource, LiveDocument } from '../types/live';
import { Changes, lacksChangeStreams } from './changes';
import type { AttachConfig } from './config';
import type { SyncContext } from './context';
import { attributesIn } from './documents/attributes';
import { basesOf, idsOf, nameOfId } from './documents/ids';
import { picked } from './documents/picked';
import { projectionOf, transformed, TRANSFORMS_AT_ONCE } from './documents/transform';
import { Source } from './source';

/** Without a change stream, the open documents are read this often. */
const POLL_MILLIS = 1000;
/** How long one slow listener may hold up the next read. */
const PATIENCE_MILLIS = 250;

/** A document that some row shows. */
interface Entry {
  base: StoredBase;
  listeners: Set<() => Promise<void>>;
  /** As it was read. While it reads the same, it is not transformed again. */
  original?: Document;
  current?: LiveDocument;
  /** Reads are numbered as they begin, so that a slow one cannot undo a later one. */
  lastRead: number;
}

/**
 * Keeps the documents of open rows up to date on this server, whichever server leads. A document's
 * fields and the attributes that a rule judges come from one read, so the rule has seen what is sent.
 */
export class LiveDocuments implements DocumentSource {
  readonly collectionName: string;
  private readonly context: SyncContext;
  private readonly config: AttachConfig;
  private readonly paths: string[];
  private readonly signal: AbortSignal;
  private readonly source: Source;
  /** By the keys of their bases. */
  private readonly entries = new Map<string, Entry>();
  /** What is asked for in one turn is read together. */
  private batch: { entries: Set<Entry>; done: Promise<void> } | undefined;
  private reads = 0;
  private isFollowing = false;
  private hasStream = true;

  constructor(context: SyncContext, config: AttachConfig, paths: string[], signal: AbortSignal) {
    this.collectionName = config.collection.collectionName;
    this.context = context;
    this.config = config;
    this.paths = paths;
    this.signal = signal;
    this.source = new Source(config, context);
  }

  open(id: Base, onChange: () => Promise<void>): DocumentHandle {
    const base = encodeBase('base', id);
    const key = baseKey(base);
    const entry = this.entries.get(key) ?? { base, listeners: new Set(), lastRead: 0 };
    const listener = (): Promise<void> => onChange();
    entry.listeners.add(listener);
    this.entries.set(key, entry);
    if (!this.isFollowing) void this.follow();
    return {
      current: () => entry.current,
      read: () => {
        entry.original = undefined;
        return this.read([entry]);
      },
      close: () => {
        if (entry.listeners.delete(listener) && entry.listeners.size === 0)
          this.entries.delete(key);
      },
    };
  }

  changed(ids: unknown[]): Promise<void> {
    return this.read([...basesOf(ids).keys()].flatMap((key) => this.entries.get(key) ?? []));
  }

  private get isWanted(): boolean {
    return this.entries.size > 0 && !this.signal.aborted;
  }

  private async follow(): Promise<void> {
    this.isFollowing = true;
    while (this.isWanted) {
      if (this.hasStream)
        await this.stream().catch((error) => (this.hasStream = !lacksChangeStreams(error)));
      await sleep(POLL_MILLIS);
      // If MongoDB is away, the searches say so, and the next round reads all again.
      if (this.isWanted) await this.read([...this.entries.values()]).catch(() => undefined);
    }
    this.isFollowing = false;
  }

  private async stream(): Promise<void> {
    const changes = new Changes(this.source, this.signal);
    try {
      await changes.next();
      // They may have changed before the stream's start.
      await this.read([...this.entries.values()]);
      while (this.isWanted) {
        await changes.setHurried(false);
        await this.changed(await changes.next());
      }
    } finally {
      await changes.close();
    }
  }

  private async read(entries: Entry[]): Promise<void> {
    if (entries.length === 0) return;
    if (!this.batch) {
      const own = new Set<Entry>();
      const done = nextTurn().then(() => {
        this.batch = undefined;
        return this.readNow([...own]);
      });
      this.batch = { entries: own, done };
    }
    for (const entry of entries) this.batch.entries.add(entry);
    await this.batch.done;
  }

  private async readNow(entries: Entry[]): Promise<void> {
    const { config, source, signal } = this;
    const number = ++this.reads;
    const ids = idsOf(
      entries.map(({ base }) => base),
      this.context.driver,
    );
    const projection = projectionOf(config, [...config.attributes, ...this.paths]);
    const originals = new Map<string, Document>();
    for await (const original of source.withIds(ids, projection, signal, (id, error) =>
      this.warn(id, error),
    ))
      originals.set(baseKey(encodeBase('_id', original._id)), original);

    const told: Promise<boolean>[] = [];
    const update = async (entry: Entry): Promise<void> => {
      const original = originals.get(baseKey(entry.base));
      const isSame = original !== undefined && isEqual(original, entry.original);
      const current = isSame ? entry.current : original && (await this.liveOf(entry, original));
      if (number < entry.lastRead) return;
      const hasChanged = !isEqual(current, entry.current);
      Object.assign(entry, { original, current, lastRead: number });
      if (!hasChanged) return;
      const heard = Promise.all(Array.from(entry.listeners, (listener) => listener()));
      told.push(succeedsWithin(heard, PATIENCE_MILLIS));
    };
    for (const some of chunk(entries, TRANSFORMS_AT_ONCE)) await Promise.all(some.map(update));
    await Promise.all(told);
  }

  /** It is `undefined` for a document that would get no record. */
  private async liveOf({ base }: Entry, original: Document): Promise<LiveDocument | undefined> {
    const { config } = this;
    try {
      const fields = picked(original, this.paths);
      const document = await transformed(original, config);
      if (!document) return undefined;
      const attributes = attributesIn(document, config.attributes);
      return {
        fields,
        attributes: treeOfRecord({ type: config.type, base, attributes, documents: [] }),
      };
    } catch (error) {
      this.warn(original._id, error);
      return undefined;
    }
  }

  private warn(id: unknown, error: unknown): void {
    const name = `${show(nameOfId(id))} of ${show(this.collectionName)}`;
    const message = `The document ${name} cannot be published, so its row is left out. ${messageOf(error)}`;
    this.context.index.warnings.logOnly(name, { code: 'unindexed-documents', message });
  }
}
