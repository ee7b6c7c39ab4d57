import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onPath } from './processes';

function installed(): string | undefined {
  const own = chromium.executablePath();
  const named = onPath('chromium', 'chromium-browser', 'google-chrome');
  return process.env.CHROMIUM_PATH ?? named ?? (existsSync(own) ? own : undefined);
}

const run = (command: string, ...args: string[]): unknown =>
  spawnSync(command, args, { stdio: 'inherit' });

/** From `CHROMIUM_PATH` or PATH; else Debian's package when run as root; else Playwright's download. */
export function findChromium(): string {
  if (!installed() && process.getuid?.() === 0 && onPath('apt-get')) {
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', 'chromium');
  }
  if (!installed()) {
    run(
      process.execPath,
      join(dirname(require.resolve('playwright-core/package.json')), 'cli.js'),
      'install',
      'chromium',
    );
  }
  const path = installed();
  if (path) return path;
  throw new Error(
    'No Chromium could be found or installed. Put chromium on PATH or set CHROMIUM_PATH.',
  );
}
