// Runs one input, and prints its row of the table.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { MongoClient } from 'mongodb';
import { sleep } from '../../src/async/sleep';
import { createEngine, SpometError } from '../../src/create-engine';
import { INPUTS } from './inputs';

async function main([name, url]: string[]): Promise<void> {
  const client = await MongoClient.connect(url);
  const db = client.db('bounded');
  await db.dropDatabase();
  const engine = await createEngine({ db, onWarning: () => undefined });
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await sleep(10);
  const started = performance.now();
  const outcome = await INPUTS[name](engine).catch((error: unknown) => {
    if (error instanceof SpometError) return `refused as ${error.code}`;
    throw error;
  });
  const seconds = (performance.now() - started) / 1000;
  await engine.close();
  await sleep(10);
  console.log(`| ${name} | ${outcome} | ${seconds.toFixed(1)} | ${(delay.max / 1e6).toFixed(0)} |`);
  await client.close();
}

void main(process.argv.slice(2));
