// Measures one costly search, or many made-up ones, and prints rows of the table.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import countBy from 'lodash/countBy';
import maxBy from 'lodash/maxBy';
import range from 'lodash/range';
import { MongoClient } from 'mongodb';
import { sleep } from '../../src/async/sleep';
import { createEngine, type Engine, SpometError } from '../../src/create-engine';
import { awkwardSearch } from './awkward-searches';
import { COSTLY_SEARCHES, type Search, YARDSTICK } from './costly-searches';

interface Cost {
  outcome: string;
  cpuMillis: number;
  /** How far the resident memory rose. */
  megabytes: number;
  stallMillis: number;
}

const AWKWARD_SEARCHES = 150;

async function outcomeOf(engine: Engine, [phrase, options]: Search): Promise<string> {
  try {
    const { stats } = await engine.search(phrase, { ...options, cache: false });
    return stats.skipped ? `answered without some ${stats.skipped.join(', ')}` : 'answered';
  } catch (error) {
    if (!(error instanceof SpometError)) throw error;
    return `refused (${/limits\.(\w+)/.exec(error.message)?.[1] ?? error.code})`;
  }
}

async function costOf(task: () => Promise<string[]>): Promise<Cost> {
  gc!();
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await sleep(10);
  const before = process.memoryUsage.rss();
  let peak = before;
  const sample = (): void => void (peak = Math.max(peak, process.memoryUsage.rss()));
  const sampling = setInterval(sample, 5);
  const started = process.cpuUsage();
  const outcomes = await task();
  const { user, system } = process.cpuUsage(started);
  await sleep(10);
  clearInterval(sampling);
  delay.disable();
  const counted = Object.entries(countBy(outcomes)).map(([each, count]) => `${count} ${each}`);
  return {
    outcome: outcomes.length === 1 ? outcomes[0] : counted.join('; '),
    cpuMillis: (user + system) / 1000,
    megabytes: (peak - before) / 2 ** 20,
    stallMillis: delay.max / 1e6,
  };
}

const costTogether = (engine: Engine, searches: Search[]): Promise<Cost> =>
  costOf(() => Promise.all(searches.map((search) => outcomeOf(engine, search))));

/** The second pass counts, since the first fetches the pages. */
async function yardstickMillis(engine: Engine): Promise<number> {
  const oneByOne = async (): Promise<string[]> => {
    for (const word of YARDSTICK) await outcomeOf(engine, [word]);
    return [];
  };
  await oneByOne();
  return (await costOf(oneByOne)).cpuMillis;
}

async function costliestAwkward(engine: Engine, firstSeed: number): Promise<[string, Cost][]> {
  const costs: (Cost & { seed: number })[] = [];
  for (const seed of range(firstSeed, firstSeed + AWKWARD_SEARCHES)) {
    costs.push({ seed, ...(await costTogether(engine, [awkwardSearch(seed)])) });
  }
  const measures = { cpuMillis: 'slowest', megabytes: 'largest', stallMillis: 'longest stall' };
  return Object.entries(measures).map(([measure, label]) => {
    const worst = maxBy(costs, measure)!;
    const [phrase, { browse, ...options } = {}] = awkwardSearch(worst.seed);
    const search = [`\`${phrase.slice(0, 30)}\` (${phrase.length})`, ...Object.keys(options)];
    return [`${label} of ${AWKWARD_SEARCHES}, seed ${worst.seed}: ${search.join(', ')}`, worst];
  });
}

/** `subject` is the name of a costly search, or the first seed of the made-up ones. */
async function main([subject, url]: string[]): Promise<void> {
  const client = await MongoClient.connect(url);
  const engine = await createEngine({ db: client.db(), onWarning: () => undefined });
  const { records } = await engine.status();
  const searches = COSTLY_SEARCHES[subject]?.make();
  const yardstick = await yardstickMillis(engine);
  const rows: [string, Cost][] = searches
    ? [[subject, await costTogether(engine, searches)]]
    : await costliestAwkward(engine, Number(subject));
  for (const [name, { outcome, cpuMillis, megabytes, stallMillis }] of rows) {
    const ratio = (cpuMillis / yardstick).toFixed(1);
    const figures = [cpuMillis, megabytes, stallMillis].map((each) => each.toFixed(0));
    console.log(
      `| ${[name, records.toLocaleString('en'), outcome, ratio, ...figures].join(' | ')} |`,
    );
  }
  await engine.close();
  await client.close();
}

void main(process.argv.slice(2));
