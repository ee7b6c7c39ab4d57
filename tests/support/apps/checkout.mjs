import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../../../scripts/processes';

const QUICK_NPM = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

/** Runs a command as a user would, and gives its output. A failure carries all of the output. */
export function run(cwd, command, ...args) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE_ENV|VITEST)/.test(name),
  );
  return new Promise((resolve, reject) => {
    execFile(
      command,
      args,
      { cwd, env: { ...Object.fromEntries(own), ...QUICK_NPM }, maxBuffer: 1e8 },
      (error, stdout) =>
        error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** A new folder outside the project, with these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'outside-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** What a clone would hold if the work tree were committed: no node_modules and no build. */
export async function copyProject(to) {
  const files = (
    await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  ).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(to, file), { verbatimSymlinks: true });
  }
  return to;
}

/** Gives the URL of a new git repository that has the work tree as its one commit. */
export async function newRepository() {
  const folder = await copyProject(folderWith());
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  await run(folder, 'git', 'init', '-q');
  await run(folder, 'git', 'add', '.');
  await run(folder, 'git', ...author, 'commit', '-qm', 'Copy');
  return `file://${folder}`;
}

/** Runs a block of the manual's commands, but for a last one that starts a server. */
export async function runCommands(folder, { code }) {
  const commands = code.replace(/^(meteor|npm start)$/m, '');
  await run(folder, 'sh', '-ec', commands.replace('REPOSITORY_URL', await newRepository()));
}
