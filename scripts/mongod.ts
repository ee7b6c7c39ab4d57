import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Document, MongoClient } from 'mongodb';
import { findMongod } from './find-mongod';
import { type Child, freePort, startChild, waitFor } from './processes';

/** A poll asks again soon. A single command waits, since a busy machine can take seconds to connect. */
const POLL_MILLIS = 1000;
const COMMAND_MILLIS = 30_000;

/** A mongod on loopback, with its data in a temporary folder. */
export class Mongod {
  readonly port: number;
  readonly url: string;
  private readonly folder = mkdtempSync(join(tmpdir(), 'spomet-mongod-'));
  private readonly args: string[];
  private child: Child | undefined;

  private constructor(port: number, args: string[]) {
    this.port = port;
    this.url = `mongodb://127.0.0.1:${port}`;
    this.args = args;
  }

  static async start(...args: string[]): Promise<Mongod> {
    const mongod = new Mongod(await freePort(), args);
    await mongod.restart();
    return mongod;
  }

  /** Starts it on the same port and data. */
  async restart(): Promise<void> {
    const place = ['--bind_ip', '127.0.0.1', '--port', `${this.port}`, '--dbpath', this.folder];
    const quiet = ['--nounixsocket', '--logpath', join(this.folder, 'log'), '--logappend'];
    this.child = startChild(await findMongod(), [...place, ...quiet, ...this.args], {
      stdio: 'ignore',
    });
    await waitFor(`mongod (see ${this.folder}/log)`, () => this.hello());
  }

  /** Fails quickly if it is down. */
  hello(): Promise<Document> {
    return this.command({ hello: 1 }, POLL_MILLIS);
  }

  async command(command: Document, serverSelectionTimeoutMS = COMMAND_MILLIS): Promise<Document> {
    const client = new MongoClient(this.url, {
      directConnection: true,
      serverSelectionTimeoutMS,
    });
    try {
      return await client.db('admin').command(command);
    } finally {
      await client.close();
    }
  }

  async kill(): Promise<void> {
    await this.child?.stop();
  }

  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export interface ReplicaSet {
  members: Mongod[];
  /** Without a database or options, so that a path can be added. */
  url: string;
  primary(): Promise<Mongod>;
  stop(): Promise<void>;
}

/** A set of so many equal members, or of three with the named roles, in that order. */
export async function startReplicaSet(
  shape: number | 'primary, secondary, arbiter',
  ...args: string[]
): Promise<ReplicaSet> {
  const size = typeof shape === 'number' ? shape : 3;
  const roles = typeof shape === 'number' ? [] : [{}, { priority: 0 }, { arbiterOnly: true }];
  const members: Mongod[] = [];
  while (members.length < size) members.push(await Mongod.start('--replSet', 'spomet', ...args));
  const hosts = members.map(({ port }) => `127.0.0.1:${port}`);
  const settings = { electionTimeoutMillis: 2000, heartbeatIntervalMillis: 500 };
  await members[0].command({
    replSetInitiate: {
      _id: 'spomet',
      members: hosts.map((host, _id) => ({ _id, host, ...roles[_id] })),
      settings,
    },
  });
  const primary = (): Promise<Mongod> =>
    waitFor('a primary', async () => {
      const answers = await Promise.all(
        members.map((member) => member.hello().catch(() => undefined)),
      );
      return members[answers.findIndex((answer) => answer?.isWritablePrimary)];
    });
  await primary();
  const stop = async (): Promise<void> =>
    void (await Promise.all(members.map((member) => member.stop())));
  return { members, url: `mongodb://${hosts.join()}`, primary, stop };
}
