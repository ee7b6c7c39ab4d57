// Usage: npm run bench:bounded [-- a part of an input's name]
import { join } from 'node:path';
import { bundleForNode } from '../../scripts/build';
import { Mongod } from '../../scripts/mongod';
import { ROOT, startChild } from '../../scripts/processes';
import { INPUTS } from './inputs';

const WORKER = join(ROOT, 'node_modules/.cache/spomet-bounded.cjs');

/** Each input gets a process of its own, with a heap of 512 MB. */
async function main([wanted = '']: string[]): Promise<void> {
  bundleForNode(join(__dirname, 'worker.ts'), WORKER);
  const mongod = await Mongod.start();
  console.log('| input | outcome | seconds, with indexing | longest stall, ms |\n|-|-|-|-|');
  try {
    for (const name of Object.keys(INPUTS).filter((each) => each.includes(wanted))) {
      const worker = startChild(process.execPath, [
        '--max-old-space-size=512',
        WORKER,
        name,
        mongod.url,
      ]);
      await worker.exited;
      if (worker.process.exitCode !== 0) console.log(`| ${name} | the process died | | |`);
    }
  } finally {
    await mongod.stop();
  }
}

void main(process.argv.slice(2));
