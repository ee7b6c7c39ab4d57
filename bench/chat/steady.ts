import { sleep } from '../../src/async/sleep';
import { createEngine } from '../../src/create-engine';
import { pickMembers, searchAs } from './members';
import { ATTACH_OPTIONS, authorChanger } from './messages';
import type { Setting } from './setting';

const SAMPLES = 20;
const MEMBERS = 2_000;
const UPDATES_PER_SEARCH = 10;
const COLUMNS = ['minutes', 'updates', 'resident', 'heap', 'live heap', 'live buffers'];

const printRow = (cells: string[]): void =>
  console.log(`| ${cells.map((cell) => cell.padEnd(12)).join(' | ')} |`);

/** The sizes in MB as they are, and then what is left after collecting the garbage, which tells a leak from slack. */
async function sizes(): Promise<string[]> {
  const { rss, heapTotal } = process.memoryUsage();
  gc!();
  await sleep(100);
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return [rss, heapTotal, heapUsed, arrayBuffers].map((bytes) => (bytes / 1e6).toFixed(0));
}

/** Prints the process's memory over time, while it updates and searches as fast as it can. */
export async function steady(setting: Setting): Promise<null> {
  const { messages, size, engineOptions, minutes = 0 } = setting;
  const members = await pickMembers(setting, MEMBERS);
  const changeAuthor = authorChanger(messages, size);
  const engine = await createEngine(engineOptions);
  const attachment = await engine.attach(messages, ATTACH_OPTIONS);
  await attachment.settled();
  printRow(COLUMNS);
  printRow(COLUMNS.map(() => '-'.repeat(12)));
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 60_000;
  let rounds = 0;
  for (let sample = 1; sample <= SAMPLES; sample++) {
    for (; elapsed() < (minutes * sample) / SAMPLES; rounds++) {
      const member = members[rounds % MEMBERS];
      await Promise.all(Array.from({ length: UPDATES_PER_SEARCH }, changeAuthor));
      await searchAs(engine, member, member.words[0]);
    }
    printRow([elapsed().toFixed(1), `${rounds * UPDATES_PER_SEARCH}`, ...(await sizes())]);
  }
  await engine.close();
  return null;
}
