// Writes at a steady rate, in a process of its own so that its CPU time is not the server's.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { createEngine, type Spec } from '../../src/create-engine';
import { sharedClock } from './timing';

export interface WriterJob {
  url: string;
  dbName: string;
  specs: Spec[];
  perSecond: number;
}

/** Says when it starts to write, and at the end when each write was acknowledged. */
async function main(): Promise<void> {
  const [{ url, dbName, specs, perSecond }] = (await once(process, 'message')) as [WriterJob];
  const client = await MongoClient.connect(url);
  const engine = await createEngine({ db: client.db(dbName) });
  process.send!('started');
  const started = sharedClock();
  const writes: Promise<number>[] = [];
  for (const [i, spec] of specs.entries()) {
    await sleep(Math.max(0, started + (i * 1000) / perSecond - sharedClock()));
    writes.push(engine.add(spec).then(sharedClock));
  }
  const acknowledged = await Promise.all(writes);
  await new Promise((resolve) => process.send!(acknowledged, resolve));
  await engine.close();
  await client.close();
}

void main();
