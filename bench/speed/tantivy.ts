// Tantivy, through its Python binding.
import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { startChild } from '../../scripts/processes';
import { type Figures, searchFigures } from './figures';
import { copiesOf } from './owners';
import { KINDS } from './queries';
import { readWordNet } from './wordnet';
import { planWorkload } from './workload';

export const TANTIVY = 'Tantivy';
const VERSION = '0.27.0';
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'spomet');
const FOLDER = join(CACHE, `tantivy-${VERSION}`);
const env = { ...process.env, PYTHONPATH: FOLDER };

function python(...args: string[]): boolean {
  return spawnSync('python3', args, { env, stdio: 'ignore', timeout: 120_000 }).status === 0;
}

/** Installs Tantivy if it is missing. If that cannot be done, gives the reason. */
export function prepareTantivy(): string | undefined {
  if (!python('--version')) return 'python3 is not available';
  // Without site packages, so that another version elsewhere is not taken for this one.
  const loads = (): boolean => python('-S', '-c', 'from tantivy import Index');
  if (loads()) return undefined;
  const pin = `tantivy==${VERSION}`;
  python('-m', 'pip', 'install', '--only-binary=:all:', '--upgrade', '--target', FOLDER, pin);
  return loads() ? undefined : `pip could not install ${pin} into ${FOLDER}`;
}

function* inputLines(copies: number): Generator<string> {
  const items = readWordNet();
  const { warmUp, measured } = planWorkload(items);
  const phrases = {
    warmUp: KINDS.flatMap((kind) => warmUp.search[kind]),
    measured: measured.search,
  };
  yield `${JSON.stringify(phrases)}\n`;
  for (const item of copiesOf(items, copies))
    yield `${JSON.stringify([item.id, item.title, item.text])}\n`;
}

export async function measureTantivy(copies: number): Promise<Figures> {
  const peer = startChild('python3', [join(__dirname, 'tantivy-peer.py')], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const [output] = await Promise.all([
    text(peer.process.stdout!),
    pipeline(Readable.from(inputLines(copies)), peer.process.stdin!),
    peer.exited,
  ]);
  if (peer.process.exitCode !== 0) throw new Error(`${TANTIVY} did not finish.`);
  const { buildSeconds, diskBytes, millis } = JSON.parse(output);
  return { buildSeconds, diskBytes, ...searchFigures(millis) };
}
