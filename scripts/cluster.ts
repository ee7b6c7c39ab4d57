import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Document, MongoClient } from 'mongodb';
import { Mongod } from './mongod';
import { freePort, startChild, waitFor } from './processes';

export const SHARDS = ['left', 'right'];

const ROOT_USER = { createUser: 'root', pwd: 'root', roles: ['root'] };

export interface Cluster {
  /** The mongos's host and port. */
  host: string;
  /** That of a user with all rights, without a database or options. */
  rootUrl: string;
  /** Sets these parameters on the config server and the shards. */
  setParameter(parameters: Document): Promise<void>;
  stop(): Promise<void>;
}

/** A replica set of one member, and its address as a mongos wants it. */
async function startSet(name: string, ...args: string[]): Promise<[Mongod, string]> {
  const mongod = await Mongod.start('--replSet', name, '--wiredTigerCacheSizeGB', '0.25', ...args);
  const host = `127.0.0.1:${mongod.port}`;
  await mongod.command({ replSetInitiate: { _id: name, members: [{ _id: 0, host }] } });
  await waitFor(`the primary of ${name}`, async () => (await mongod.hello()).isWritablePrimary);
  return [mongod, `${name}/${host}`];
}

async function send(url: string, commands: Document[]): Promise<void> {
  const client = await MongoClient.connect(url, { serverSelectionTimeoutMS: 120_000 });
  try {
    for (const command of commands) await client.db('admin').command(command);
  } finally {
    await client.close();
  }
}

/** A mongos on loopback that checks rights, with a config server and the {@link SHARDS}. */
export async function startCluster(mongos: string): Promise<Cluster> {
  const folder = mkdtempSync(join(tmpdir(), 'spomet-cluster-'));
  const key = ['--keyFile', join(folder, 'key')];
  const secret = randomBytes(24).toString('hex');
  writeFileSync(key[1], secret, { mode: 0o600 });
  const sets = await Promise.all([
    startSet('config', '--configsvr', ...key),
    ...SHARDS.map((name) => startSet(name, '--shardsvr', ...key)),
  ]);
  const [config, ...shards] = sets.map(([, address]) => address);
  const port = await freePort();
  const place = ['--bind_ip', '127.0.0.1', '--port', `${port}`, '--nounixsocket'];
  const router = startChild(mongos, [...place, ...key, '--configdb', config], { stdio: 'ignore' });
  const host = `127.0.0.1:${port}`;
  const rootUrl = `mongodb://root:root@${host}`;
  await send(`mongodb://${host}`, [ROOT_USER]);
  await send(
    rootUrl,
    shards.map((addShard, i) => ({ addShard, name: SHARDS[i] })),
  );
  async function setParameter(parameters: Document): Promise<void> {
    for (const [mongod] of sets) {
      // The key that was made above is the password of the members' own user.
      const url = `mongodb://__system:${secret}@127.0.0.1:${mongod.port}/?authSource=local&directConnection=true`;
      await send(url, [{ setParameter: 1, ...parameters }]);
    }
  }
  async function stop(): Promise<void> {
    await Promise.all([router.stop(), ...sets.map(([mongod]) => mongod.stop())]);
    rmSync(folder, { recursive: true, force: true });
  }
  return { host, rootUrl, setParameter, stop };
}
