// Usage: npm run bench:bounded [-- a part of a row's name, such as made-up [a seed]]
import { join } from 'node:path';
import { MongoClient } from 'mongodb';
import { bundleForNode } from '../../scripts/build';
import { Mongod } from '../../scripts/mongod';
import { ROOT, startChild } from '../../scripts/processes';
import { createEngine } from '../../src/create-engine';
import { COSTLY_SEARCHES, LARGE, SMALL } from './costly-searches';
import { glossRecords } from './glosses';
import { INPUTS } from './inputs';

const MADE_UP = 'made-up searches';

/** Each row gets a process of its own, with a heap of 512 MB. */
async function runWorker(file: string, subject: string, url: string): Promise<void> {
  const bundle = join(ROOT, `node_modules/.cache/spomet-bounded-${file}.cjs`);
  bundleForNode(join(__dirname, `${file}.ts`), bundle);
  const flags = ['--max-old-space-size=512', '--expose-gc'];
  const worker = startChild(process.execPath, [...flags, bundle, subject, url]);
  await worker.exited;
  if (worker.process.exitCode !== 0) console.log(`| ${subject} | the process died |`);
}

async function indexGlosses(url: string, count: number): Promise<void> {
  const client = await MongoClient.connect(url);
  const engine = await createEngine({ db: client.db() });
  await engine.addMany(glossRecords(count));
  await engine.close();
  await client.close();
}

async function measureSearches(url: string, wanted: string, seed: string): Promise<void> {
  console.log('| search | records | outcome | CPU, to 13 stop words | CPU, ms | MB | stall, ms |');
  console.log('|-|-|-|-|-|-|-|');
  for (const count of [SMALL, LARGE]) {
    const subjects = Object.keys(COSTLY_SEARCHES).filter(
      (name) => name.includes(wanted) && COSTLY_SEARCHES[name].records === count,
    );
    if (MADE_UP.includes(wanted)) subjects.push(seed);
    if (subjects.length === 0) continue;
    const own = `${url}/glosses${count}`;
    await indexGlosses(own, count);
    for (const subject of subjects) await runWorker('search-worker', subject, own);
  }
}

async function measureInputs(url: string, wanted: string): Promise<void> {
  console.log('\n| input | outcome | seconds, with indexing | longest stall, ms |\n|-|-|-|-|');
  for (const name of Object.keys(INPUTS).filter((each) => each.includes(wanted)))
    await runWorker('worker', name, url);
}

async function main([wanted = '', seed = '1']: string[]): Promise<void> {
  const mongod = await Mongod.start();
  try {
    await measureSearches(mongod.url, wanted, seed);
    await measureInputs(mongod.url, wanted);
  } finally {
    await mongod.stop();
  }
}

void main(process.argv.slice(2));
