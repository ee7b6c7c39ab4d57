// Runs `npm ci` unless node_modules was made from this lock file. It is plain JavaScript because
// nothing that could compile TypeScript is installed yet.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2] ?? '.';
const marker = join(folder, 'node_modules', '.installed');
const lock = createHash('sha256')
  .update(readFileSync(join(folder, 'package-lock.json')))
  .digest('hex');

if (!existsSync(marker) || readFileSync(marker, 'utf8') !== lock) {
  execSync('npm ci --include=dev --ignore-scripts', { cwd: folder, stdio: 'inherit' });
  writeFileSync(marker, lock);
}
