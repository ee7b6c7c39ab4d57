import type { ChangeStream, Document } from 'mongodb';
import { sleep } from '../async/sleep';
import { succeedsWithin, untilAborted } from '../async/timeout';
import { serverCode } from '../store/mongo-errors';
import type { Source } from './source';

/**
 * MongoDB's error codes for a standalone mongod, a view, a user without the right, and (the last
 * two) a server without the feature.
 */
const NO_CHANGE_STREAM = [40573, 166, 13, 115, 40324];
const DOCUMENT_EVENTS = ['insert', 'update', 'replace', 'delete'];

/** How long MongoDB holds a read open while someone waits to hear that the stream has caught up. */
const HURRIED_MILLIS = 50;
/** How long a batch waits for one more event. */
const LINGER_MILLIS = 5;
const LARGEST_BATCH = 5000;
const LONGEST_BATCH_MILLIS = 200;
const CLOSING_MILLIS = 500;

export function lacksChangeStreams(error: unknown): boolean {
  return NO_CHANGE_STREAM.includes(serverCode(error) ?? 0);
}

/** The collection was dropped or renamed, so its stream has ended. */
export class Invalidated extends Error {}

const resumeTokenOf = (token: unknown): string | undefined =>
  (token as { _data?: string } | undefined)?._data;

/** A resume token is in hex. It starts with a type byte, and then eight bytes of cluster time. */
const timeOf = (token: string): bigint => BigInt(`0x${token.slice(2, 18)}`);

/** A collection's change stream, read in batches of ids. */
export class Changes {
  /**
   * A stream that is opened with it goes on after the last batch. It also moves on while nothing
   * changes.
   */
  resumeToken: string | undefined;
  private readonly source: Source;
  private readonly signal: AbortSignal;
  private stream: ChangeStream;
  /** How long MongoDB holds each read of it. */
  private holdMillis = HURRIED_MILLIS;
  /** Whether the last batch ended because MongoDB had no more. */
  private isDry = false;
  /** A read that outlasts one batch is kept for the next. */
  private read: Promise<Document | null> | undefined;
  private closing: Promise<void> | undefined;

  constructor(source: Source, signal: AbortSignal, resumeToken?: string) {
    this.source = source;
    this.signal = signal;
    this.resumeToken = resumeToken;
    this.stream = source.watch(resumeToken, HURRIED_MILLIS);
  }

  /** A cluster time that no change made before this call is later than. */
  static async now(source: Source, signal: AbortSignal): Promise<bigint> {
    const ofShards = await untilAborted(source.share.shardClocks.advance(), signal);
    if (ofShards !== undefined) return ofShards;
    const changes = new Changes(source, signal);
    try {
      await changes.nextBatch();
      // A new stream starts one tick after the latest write, and nothing need ever happen then.
      return timeOf(changes.resumeToken!) - 1n;
    } finally {
      await changes.close();
    }
  }

  /**
   * Whether the batches so far hold every change up to a cluster time. An empty batch does not say
   * so: on a sharded cluster, events are held back until the quietest shard has moved on.
   */
  hasPassed(time: bigint): boolean {
    if (!this.resumeToken) return false;
    // A transaction's events share one time.
    return this.isDry ? timeOf(this.resumeToken) >= time : timeOf(this.resumeToken) > time;
  }

  /**
   * Events arrive at once either way, but the stream tells its time only when a read ends. Long reads
   * keep an idle server quiet, and short ones answer `settled()` quickly.
   */
  async setHurried(isHurried: boolean): Promise<void> {
    this.source.share.streams.add(this);
    const holdMillis = isHurried ? HURRIED_MILLIS : this.source.idleMillis;
    if (holdMillis === this.holdMillis) return;
    // The old read may take a while to end. Waiting for the one before it keeps them from piling up.
    await this.closing;
    this.closing = this.closeStream();
    this.holdMillis = holdMillis;
    this.stream = this.source.watch(this.resumeToken, holdMillis);
  }

  /**
   * The ids of the documents that have changed. It waits for the first of them until a read ends
   * empty or `woken` resolves.
   */
  async next(woken?: Promise<void>): Promise<unknown[]> {
    const isNew = !this.resumeToken;
    const ids = await this.nextBatch(woken);
    return isNew ? ids.concat(await this.untilStartIsConfirmed()) : ids;
  }

  async close(): Promise<void> {
    this.source.share.streams.delete(this);
    await Promise.all([this.closing, this.closeStream()]);
  }

  /**
   * What a new stream starts after is left to a scan, which reads only what a majority has. On a replica
   * set, any durable write waits for that. On shards, only the stream's moving on shows it for them all.
   */
  private async untilStartIsConfirmed(): Promise<unknown[]> {
    const { resumeToken: start, source, signal } = this;
    if (!start || !(await untilAborted(source.share.shardClocks.isSharded(), signal))) return [];
    let ids: unknown[] = [];
    while (timeOf(this.resumeToken!) <= timeOf(start)) ids = ids.concat(await this.nextBatch());
    return ids;
  }

  private async nextBatch(woken: Promise<void> = new Promise(() => undefined)): Promise<unknown[]> {
    this.source.share.shardClocks.nudge();
    const ids: unknown[] = [];
    let deadline = Infinity;
    while (ids.length < LARGEST_BATCH && performance.now() < deadline) {
      this.read ??= this.source.readEvent(this.stream);
      const enough = ids.length === 0 ? woken : sleep(LINGER_MILLIS);
      const event = await untilAborted(Promise.race([this.read, enough]), this.signal);
      // `undefined` means that the wait ended before the read, and `null` that the read found nothing.
      if (event === undefined) break;
      this.read = undefined;
      this.isDry = event === null;
      if (event === null) {
        this.resumeToken = resumeTokenOf(this.stream.resumeToken) ?? this.resumeToken;
        break;
      }
      if (!DOCUMENT_EVENTS.includes(event.operationType)) throw new Invalidated();
      deadline = Math.min(deadline, performance.now() + LONGEST_BATCH_MILLIS);
      ids.push(event.documentKey._id);
      this.resumeToken = resumeTokenOf(event._id);
    }
    return ids;
  }

  /** MongoDB ends a read some time after its cursor is killed, and on a silent connection never. */
  private async closeStream(): Promise<void> {
    const { stream, read } = this;
    this.read = undefined;
    await succeedsWithin(Promise.allSettled([stream.close(), read]), CLOSING_MILLIS);
  }
}
