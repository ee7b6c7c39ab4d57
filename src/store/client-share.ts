import type { Collection, Db } from 'mongodb';
import { Semaphore } from '../async/semaphore';
import { Connections } from './lane';
import { ShardClocks } from './shard-clocks';
import { Routines } from './store';

/** The lanes' connections in a pool of at least {@link ROOMY_POOL}. A smaller one gives up as large a part. */
const CONNECTIONS = { reads: 6, writes: 2 };
const ROOMY_POOL = 20;
/** The driver's default. A pool without a limit is treated like it. */
const USUAL_POOL = 100;
/** Streams that take turns hold a read for this long for each connection, which makes 20 reads a second. */
const TURN_MILLIS_PER_CONNECTION = 50;
const SHORTEST_TURN_MILLIS = 100;

interface Client {
  options?: { maxPoolSize?: number };
  db(name: string): Db;
}

interface Parent {
  client?: Client;
  s?: { client?: Client; db?: Parent };
}

/** Drivers keep the client in different places. */
function clientOf(parent: Parent): Client {
  const { client, s } = parent;
  return client ?? s?.client ?? (s?.db ? clientOf(s.db) : (parent as Client));
}

/** What all engines together take of one `MongoClient`. The rest of its pool is left to the app. */
export class ClientShare {
  private static readonly all = new WeakMap<Client, ClientShare>();

  readonly reads: Connections;
  readonly durableWrites: Connections;
  readonly quickWrites: Connections;
  /** A read of a change stream holds one of these for as long as MongoDB holds it. */
  readonly streamReads: Semaphore;
  /** The change streams that are being followed. */
  readonly streams = new Set<object>();
  readonly routines = new Routines();
  readonly shardClocks: ShardClocks;
  private readonly streamConnections: number;

  private constructor(client: Client) {
    const poolSize = client.options?.maxPoolSize || USUAL_POOL;
    const lane = (most: number): Connections =>
      new Connections(Math.max(1, Math.floor(most * Math.min(1, poolSize / ROOMY_POOL))));
    this.reads = lane(CONNECTIONS.reads);
    this.durableWrites = lane(CONNECTIONS.writes);
    this.quickWrites = lane(CONNECTIONS.writes);
    this.streamConnections = Math.max(1, Math.floor(poolSize / 2));
    this.streamReads = new Semaphore(this.streamConnections);
    this.shardClocks = new ShardClocks(() => client.db('admin'));
  }

  static of(parent: Db | Collection): ClientShare {
    const client = clientOf(parent as Parent);
    const share = this.all.get(client) ?? new ClientShare(client);
    this.all.set(client, share);
    return share;
  }

  /** How long a stream may hold a connection. There is no limit while one is left for a new stream. */
  get streamTurnMillis(): number {
    if (this.streams.size < this.streamConnections) return Infinity;
    return Math.max(SHORTEST_TURN_MILLIS, this.streamConnections * TURN_MILLIS_PER_CONNECTION);
  }
}
