import type { ChangeStream, Collection, Document } from 'mongodb';
import { sleep } from '../model/pacer';
import { serverCode } from '../store/mongo-errors';

/** A standalone mongod, a view, a user without the right, or a server without the feature. */
const NO_CHANGE_STREAM = [40573, 166, 13, 115, 40324];
const DOCUMENT_EVENTS = ['insert', 'update', 'replace', 'delete'];

/** How long MongoDB holds a read of the stream open while nothing happens. */
const AWAIT_MILLIS = 200;
/** How long a batch waits for one more event. */
const LINGER_MILLIS = 5;
const LARGEST_BATCH = 5000;
const LONGEST_BATCH_MILLIS = 200;

/** Only ids are read, so no event comes near the 16 MB limit. */
const PIPELINE = [{ $project: { operationType: 1, documentKey: 1 } }];

export function lacksChangeStreams(error: unknown): boolean {
  return NO_CHANGE_STREAM.includes(serverCode(error) ?? 0);
}

/** The collection was dropped or renamed, so its stream has ended. */
export class Invalidated extends Error {}

export interface Batch {
  ids: unknown[];
  /** Resumes after the batch. */
  token: string | undefined;
  /** If the stream ran dry: when the read that found it so was started. */
  dryAt: number | undefined;
}

interface Read {
  started: number;
  event: Promise<Document | null>;
}

const tokenOf = (token: unknown): string | undefined =>
  (token as { _data?: string } | undefined)?._data;

/** A collection's change stream, read in batches. */
export class Changes {
  private readonly stream: ChangeStream;
  private read: Read | undefined;

  constructor(collection: Collection<Document>, token?: string, maxAwaitTimeMS = AWAIT_MILLIS) {
    const resume = token ? { resumeAfter: { _data: token } } : {};
    this.stream = collection.watch(PIPELINE, {
      ...resume,
      maxAwaitTimeMS,
      readPreference: 'primary',
    });
  }

  /** A token that sorts after those of all changes made so far. */
  static async now(collection: Collection<Document>): Promise<string | undefined> {
    const changes = new Changes(collection, undefined, 1);
    try {
      return (await changes.next(true)).token;
    } finally {
      await changes.close();
    }
  }

  /** The changes that have arrived. With `wait`, it waits until there is one or the stream is dry. */
  async next(wait: boolean): Promise<Batch> {
    const batch: Batch = { ids: [], token: undefined, dryAt: undefined };
    let deadline = Infinity;
    while (batch.ids.length < LARGEST_BATCH && performance.now() < deadline) {
      // A read that outlasts this batch is kept for the next.
      const read = (this.read ??= { started: performance.now(), event: this.stream.tryNext() });
      const patient = wait && batch.ids.length === 0;
      const event = await (patient ? read.event : Promise.race([read.event, sleep(LINGER_MILLIS)]));
      if (event === undefined) break;
      this.read = undefined;
      if (event === null)
        return { ...batch, token: tokenOf(this.stream.resumeToken), dryAt: read.started };
      if (!DOCUMENT_EVENTS.includes(event.operationType)) throw new Invalidated();
      deadline = Math.min(deadline, performance.now() + LONGEST_BATCH_MILLIS);
      batch.ids.push((event as Document).documentKey._id);
      batch.token = tokenOf(event._id);
    }
    return batch;
  }

  async close(): Promise<void> {
    await this.read?.event.catch(() => undefined);
    await this.stream.close().catch(() => undefined);
  }
}
