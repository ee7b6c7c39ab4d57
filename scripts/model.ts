import { execFile } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './processes';

const FOLDER = join(ROOT, 'scripts/model');

/** Installs what `localModel()` needs, and lets the processes that start from now on find it. */
export async function installModelPackage(): Promise<void> {
  await promisify(execFile)(process.execPath, [join(ROOT, 'scripts/install.mjs'), FOLDER]);
  const paths = [join(FOLDER, 'node_modules'), process.env.NODE_PATH];
  process.env.NODE_PATH = paths.filter(Boolean).join(delimiter);
}
