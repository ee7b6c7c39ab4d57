// Usage: npm test [-- vitest's arguments, such as a part of a file's name]
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findChromium } from './find-chromium';
import { findMongod, findMongos } from './find-mongod';
import { versionOf } from './install-mongod';
import { endWithParent, onPath, ROOT, startChild } from './processes';

const NO_METEOR = `
${'!'.repeat(78)}
THE METEOR TESTS WERE SKIPPED, because there is no \`meteor\` on PATH.
The Meteor package and its examples are untested in this run.
${'!'.repeat(78)}
`;

const NO_MONGOS = `
${'!'.repeat(78)}
THE SHARDING TESTS WERE SKIPPED, because no \`mongos\` could be had.
Put one of the same version as \`mongod\` on PATH.
${'!'.repeat(78)}
`;

async function main(): Promise<number> {
  console.log(`The tests run on MongoDB ${versionOf(await findMongod())}.`);
  const mongos = await findMongos();
  const CHROMIUM_PATH = findChromium();
  // Everything temporary goes here, so that nothing is left whatever becomes of a test.
  const TMPDIR = mkdtempSync(join(tmpdir(), 'spomet-'));
  const report = join(TMPDIR, 'report.json');
  const vitest = join(dirname(require.resolve('vitest/package.json')), 'vitest.mjs');
  const args = [
    vitest,
    'run',
    '--reporter=default',
    '--reporter=json',
    `--outputFile=${report}`,
    ...process.argv.slice(2),
  ];
  const run = startChild(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, CHROMIUM_PATH, TMPDIR },
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void run.stop());
  await run.exited;

  const counts = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : {};
  rmSync(TMPDIR, { recursive: true, force: true, maxRetries: 5 });
  // A failed hook or a crash fails the run without failing any test.
  const failed = Math.max(counts.numFailedTests ?? 0, run.process.exitCode === 0 ? 0 : 1);
  if (!mongos) console.log(NO_MONGOS);
  if (!onPath('meteor')) console.log(NO_METEOR);
  console.log(`${counts.numPassedTests ?? 0} passed, ${failed} failed`);
  return failed > 0 ? 1 : 0;
}

endWithParent();
main().then(process.exit, (error: Error) => {
  console.error(error.message);
  console.log('0 passed, 1 failed');
  process.exit(1);
});
