import type { Db, Document } from 'mongodb';
import { SharedCall } from '../async/shared-call';
import { withTimeout } from '../async/timeout';
import { driverOptions } from './driver-options';
import { DEFAULT_PATIENCE } from './lane';

const LEAST_PAUSE_MILLIS = 500;

/** A mongos sends this to every shard and to the config server, and it takes no right. */
const TO_ALL = { listDatabases: 1, nameOnly: true, filter: { name: 'admin' } };

/**
 * A mongos hands out a change only when the oplogs of all shards and of the config server have
 * reached its time, and an idle one may stand still for 20 seconds. But a server that is asked to read
 * after a time which its oplog has not reached writes an empty entry there at once.
 */
export class ShardClocks {
  private readonly admin: () => Db;
  private readonly advances = new SharedCall(() => this.advanceAll());
  private hasShards: boolean | undefined;
  /** By `performance.now()`. */
  private nextNudgeAt = 0;

  constructor(admin: () => Db) {
    this.admin = admin;
  }

  /** Whether the client talks to a mongos. */
  async isSharded(): Promise<boolean> {
    return (this.hasShards ??= (await this.send({ hello: 1 })).msg === 'isdbgrid');
  }

  /**
   * Brings every oplog up to the latest time that any of them has, and resolves to that time. It is
   * `undefined` without shards, and if this fails, since changes then come all the same, only later.
   */
  advance(): Promise<bigint | undefined> {
    return this.advances.run().catch(() => undefined);
  }

  /** Advances the oplogs in the background, unless that has just been done. */
  nudge(): void {
    if (this.hasShards === false || performance.now() < this.nextNudgeAt) return;
    this.nextNudgeAt = Infinity;
    void this.advance().then(() => (this.nextNudgeAt = performance.now() + LEAST_PAUSE_MILLIS));
  }

  private async advanceAll(): Promise<bigint | undefined> {
    if (!(await this.isSharded())) return undefined;
    // A mongos hears only from the shards of what was written through another.
    const { clusterTime } = (await this.send(TO_ALL)).$clusterTime;
    await this.send({ ...TO_ALL, readConcern: { level: 'local', afterClusterTime: clusterTime } });
    return BigInt(clusterTime.toString());
  }

  private send(command: Document): Promise<Document> {
    const admin = this.admin();
    const socketTimeoutMS = DEFAULT_PATIENCE.silence;
    const options = { ...driverOptions(admin), socketTimeoutMS };
    return withTimeout(admin.command(command, options as object), socketTimeoutMS);
  }
}
