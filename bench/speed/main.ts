// Usage: npm run bench -- [--small] [--only NAME,NAME] [--chart FILE]
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { SingleBar } from 'cli-progress';
import { bundleForNode } from '../../scripts/build';
import { Mongod } from '../../scripts/mongod';
import { ROOT, startChild } from '../../scripts/processes';
import { DEFAULT_CHAT, measureChat } from '../chat/chat';
import { MEILISEARCH, prepareMeilisearch } from '../peers/meilisearch';
import { drawChart } from './chart';
import type { Figures } from './figures';
import { SPOMET, SYSTEMS, TEXT } from './systems';
import { printTables, type Results } from './tables';
import { measureTantivy, prepareTantivy, TANTIVY } from './tantivy';

type Message = { progress?: { step: string; done: number; total: number }; figures?: Figures };

/** Compiled as the package is, so that what is measured is what users run. */
const BUNDLES = join(ROOT, 'node_modules/.cache/spomet-bench');

const AT_TEN_COPIES = [SPOMET, TEXT, MEILISEARCH, 'FlexSearch', TANTIVY];

async function runWorker(name: string, copies: number, url: string): Promise<Figures> {
  const format = `{bar} ${name}, ${copies === 1 ? 'one copy' : `${copies} copies`}: {step} {value}/{total}`;
  const bar = new SingleBar({
    format,
    barsize: 20,
    noTTYOutput: true,
    notTTYSchedule: 15_000,
    clearOnComplete: true,
  });
  bar.start(1, 0, { step: 'reading' });
  const heap = `--max-old-space-size=${name === SPOMET ? 512 : 8192}`;
  const args = [heap, join(BUNDLES, 'worker.cjs'), name, `${copies}`, url];
  const worker = startChild(process.execPath, args, {
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  let figures: Figures | undefined;
  worker.process.on('message', ({ progress, ...message }: Message) => {
    figures ??= message.figures;
    if (!progress) return;
    bar.setTotal(progress.total);
    bar.update(progress.done, { step: progress.step });
  });
  await worker.exited;
  bar.stop();
  if (figures) return figures;
  throw new Error(`${name} did not finish.`);
}

/** The systems whose names contain one of the given parts, in any case: `spomet,text`. */
function chooseSystems(only: string | undefined): string[] {
  const names = [...Object.keys(SYSTEMS), TANTIVY];
  if (only === undefined) return names;
  const chosen = only.split(',').flatMap((part) => {
    const found = names.filter((name) => name.toLowerCase().includes(part.trim().toLowerCase()));
    if (part.trim() !== '' && found.length > 0) return found;
    throw new Error(`Unknown system "${part}"; use a part of one of: ${names.join('; ')}.`);
  });
  return names.filter((name) => chosen.includes(name));
}

const INSTALLERS: Record<string, () => string | undefined> = {
  [TANTIVY]: prepareTantivy,
  [MEILISEARCH]: prepareMeilisearch,
};

function isAvailable(name: string): boolean {
  const obstacle = INSTALLERS[name]?.();
  if (obstacle) console.log(`Going on without ${name}: ${obstacle}.`);
  return !obstacle;
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { small: { type: 'boolean' }, only: { type: 'string' }, chart: { type: 'string' } },
  });
  const names = chooseSystems(values.only).filter(isAvailable);
  for (const program of ['worker', 'live-writer'])
    bundleForNode(join(__dirname, `${program}.ts`), join(BUNDLES, `${program}.cjs`));
  const mongod = await Mongod.start();
  const results: Results = { one: {}, ten: {} };
  const measure = (name: string, copies: number): Promise<Figures> =>
    name === TANTIVY ? measureTantivy(copies) : runWorker(name, copies, mongod.url);
  try {
    const { version } = await mongod.command({ buildInfo: 1 });
    console.log(
      `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, MongoDB ${version}`,
    );
    for (const name of names) results.one[name] = await measure(name, 1);
    for (const name of values.small ? [] : names.filter((name) => AT_TEN_COPIES.includes(name)))
      results.ten[name] = await measure(name, 10);
  } finally {
    await mongod.stop();
  }
  printTables(results);
  if (values.chart) writeFileSync(values.chart, drawChart(results));
  if (!values.small && names.includes(SPOMET)) await measureChat(DEFAULT_CHAT);
}

void main();
