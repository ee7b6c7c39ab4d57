import chunk from 'lodash/chunk';
import differenceBy from 'lodash/differenceBy';
import type { ChangeStream, Collection, Document, Filter, FindOptions } from 'mongodb';
import { Silence, untilAborted, withTimeout } from '../async/timeout';
import { mapValues } from '../model/values/map-values';
import { ClientShare } from '../store/client-share';
import { driverOptions } from '../store/driver-options';
import type { Selector } from '../types';
import type { AttachConfig } from './config';
import type { SyncContext } from './context';
import { keyOfId } from './documents/ids';
import { hasEventAtHand, limitSocket, sendable } from './driver-workarounds';

const DOCUMENTS_PER_READ = 1000;
/** A command may take 16 MB. */
const ID_BYTES_PER_COMMAND = 2_000_000;
const BYTES_PER_ID = 24;
/** A read of the stream is taken for lost after this many times as long as MongoDB holds it. */
const SILENCE_PER_AWAIT = 1.75;
const LONGEST_SILENCE_MILLIS = 600_000;

/** Only ids are read, so no event comes near the 16 MB limit. */
const PIPELINE = [{ $project: { operationType: 1, documentKey: 1 } }];

/** MongoDB sorts by itself where it prefers an index of the selector, and in some views. */
const BY_ID = { sort: { _id: 1 }, allowDiskUse: true } as const;

/**
 * Matches an id and all that sort after it. A plain `$gte` would match only ids of the same BSON type.
 * An expression compares as a sort does, with the collection's collation, and uses the index too.
 */
function fromId(id: unknown): Document {
  return id === undefined ? {} : { $expr: { $gte: ['$_id', { $literal: id }] } };
}

/** An estimate of the bytes that an id takes in a command, which errs on the high side. */
function bytesOf(id: unknown): number {
  return (
    BYTES_PER_ID + (typeof id === 'number' ? 0 : Buffer.byteLength(JSON.stringify(id) ?? '') * 2)
  );
}

/** Cuts a list of ids into lists that each fit in one command. */
function* inCommands(ids: unknown[]): Generator<unknown[]> {
  let from = 0;
  let bytes = 0;
  for (const [i, id] of ids.entries()) {
    bytes += bytesOf(id);
    if (bytes < ID_BYTES_PER_COMMAND && i < ids.length - 1) continue;
    yield ids.slice(from, i + 1);
    from = i + 1;
    bytes = 0;
  }
}

/** The driver refuses invalid UTF-8, and a regular expression that only MongoDB understands. */
const isUndecodable = (error: unknown): boolean =>
  error instanceof Error && /^(BSON|SyntaxError)/.test(error.name);

/** Hears of a document that MongoDB has sent, and the driver cannot decode. */
type OnUndecodable = (id: unknown, error: unknown) => void;

/** What a scan meets. Without a `document`, that is still to be read. */
export interface Scanned {
  id: unknown;
  document: Document | undefined;
}

/** An attached collection, read with the options that Spomet relies on, and never waited on for ever. */
export class Source {
  /** On a replica set, only what cannot be rolled back is read. */
  majority = false;
  readonly share: ClientShare;
  private readonly collection: Collection<Document>;
  private readonly selector: unknown;
  private readonly context: SyncContext;
  /** How long an answer may take. Each doubles when it is used up, in case MongoDB was only slow. */
  private readonly timeouts: { event: number; batch: number };
  private readonly firstTimeout: number;

  constructor({ collection, selector }: AttachConfig, context: SyncContext) {
    this.context = context;
    this.collection = collection;
    this.share = ClientShare.of(collection);
    this.selector = mapValues(selector, (value) => sendable(value, context.driver));
    this.firstTimeout = context.index.tuning.streamMillis * SILENCE_PER_AWAIT;
    this.timeouts = { event: this.firstTimeout, batch: this.firstTimeout };
  }

  /** How long MongoDB may hold a read of an idle stream, which takes a connection meanwhile. */
  get idleMillis(): number {
    return Math.min(this.context.index.tuning.streamMillis, this.share.streamTurnMillis);
  }

  watch(resumeToken: string | undefined, maxAwaitTimeMS: number): ChangeStream {
    return this.collection.watch(PIPELINE, {
      ...driverOptions(this.collection),
      ...(resumeToken && { resumeAfter: { _data: resumeToken } }),
      maxAwaitTimeMS,
      readConcern: { level: 'majority' },
    });
  }

  /** For when following has caught up, which shows that the reads were not too slow after all. */
  resetTimeout(): void {
    this.timeouts.batch = this.firstTimeout;
  }

  /** The stream's next event, or `null` if a read ends without one. */
  async readEvent(stream: ChangeStream): Promise<Document | null> {
    const permit = hasEventAtHand(stream) ? undefined : this.share.streamReads.take();
    try {
      await permit?.ready;
      limitSocket((stream as { cursor?: object }).cursor, this.timeouts.event);
      const event = await this.inTime(stream.tryNext(), 'event');
      // A stream keeps its place, so one slow read says nothing of the next.
      this.timeouts.event = this.firstTimeout;
      return event;
    } finally {
      permit?.release();
    }
  }

  estimateCount(signal: AbortSignal): Promise<number> {
    const options = { ...driverOptions(this.collection), readConcern: { level: 'local' } } as const;
    return untilAborted(this.inTime(this.collection.estimatedDocumentCount(options)), signal);
  }

  /**
   * The selected documents in the order of their ids, after the one with the id `after` if that is
   * given. Around one that cannot be decoded, it gives only the ids.
   */
  async *scan(
    after: unknown,
    projection: Document | undefined,
    signal: AbortSignal,
  ): AsyncGenerator<Scanned> {
    for (let idsOnly = false; ; idsOnly = !idsOnly) {
      const part = idsOnly ? { projection: { _id: 1 }, limit: DOCUMENTS_PER_READ } : { projection };
      let given = after === undefined ? undefined : keyOfId(after);
      let count = 0;
      try {
        for await (const document of this.find(fromId(after), { ...BY_ID, ...part }, signal)) {
          count++;
          if (given !== undefined && given === keyOfId(document._id)) continue;
          given = undefined;
          after = document._id;
          yield { id: after, document: idsOnly ? undefined : document };
        }
        if (!idsOnly || count < DOCUMENTS_PER_READ) return;
      } catch (error) {
        if (idsOnly || !isUndecodable(error)) throw error;
      }
    }
  }

  /** The ids of the selected documents that match another selector too. */
  async *idsMatching(selector: Selector, signal: AbortSignal): AsyncGenerator<unknown> {
    const filter = mapValues(selector, (value) => sendable(value, this.context.driver)) as Document;
    for await (const { _id } of this.find(filter, { projection: { _id: 1 } }, signal)) yield _id;
  }

  /** Those of the documents that exist, are selected and can be decoded. */
  async *withIds(
    ids: unknown[],
    projection: Document | undefined,
    signal: AbortSignal,
    onUndecodable?: OnUndecodable,
  ): AsyncGenerator<Document> {
    const waiting = [...inCommands(ids)];
    for (let $in = waiting.shift(); $in; $in = waiting.shift()) {
      const given: unknown[] = [];
      try {
        for await (const document of this.find({ _id: { $in } }, { projection }, signal)) {
          given.push(document._id);
          yield document;
        }
      } catch (error) {
        if (!onUndecodable || !isUndecodable(error)) throw error;
        // The error names no document, so the others are read in halves until it stands alone.
        const left = differenceBy($in, given, keyOfId);
        if (left.length === 1) onUndecodable(left[0], error);
        else waiting.unshift(...chunk(left, Math.ceil(left.length / 2)));
      }
    }
  }

  private async *find(
    filter: Document,
    options: FindOptions,
    signal: AbortSignal,
  ): AsyncGenerator<Document> {
    const cursor = this.collection.find({ $and: [filter, this.selector] } as Filter<Document>, {
      ...driverOptions(this.collection),
      ...options,
      readConcern: { level: this.majority ? 'majority' : 'local' },
      batchSize: DOCUMENTS_PER_READ,
    });
    limitSocket(cursor, this.timeouts.batch);
    try {
      for (;;) {
        const isAtHand = cursor.bufferedCount() > 0;
        const next = cursor.next();
        const document = await (isAtHand ? next : untilAborted(this.inTime(next), signal));
        if (!document) return;
        yield document;
      }
    } finally {
      cursor.close().catch(() => undefined);
    }
  }

  /** Waits for an answer until the timeout of its kind, which doubles if it is used up. */
  private inTime<T>(asked: Promise<T>, kind: 'event' | 'batch' = 'batch'): Promise<T> {
    const millis = this.timeouts[kind];
    return withTimeout(asked, millis).catch((error: unknown) => {
      if (error instanceof Silence)
        this.timeouts[kind] = Math.min(millis * 2, LONGEST_SILENCE_MILLIS);
      throw error;
    });
  }
}
