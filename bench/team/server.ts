import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { type Child, freePort, ROOT, startChild, waitFor } from '../../scripts/processes';

/** Builds the example for production, and gives the folder of its bundle. */
export function buildExample(into: string): string {
  const example = join(ROOT, 'examples/team');
  const run = (cwd: string, command: string, ...args: string[]): unknown =>
    execFileSync(command, args, { cwd, stdio: 'pipe' });
  run(example, process.execPath, join(ROOT, 'scripts/install.mjs'));
  run(example, 'meteor', 'build', '--directory', into, '--server-only');
  run(join(into, 'bundle/programs/server'), 'npm', 'install');
  return join(into, 'bundle');
}

export interface Server {
  url: string;
  child: Child;
}

export async function startServer(
  bundle: string,
  mongoUrl: string,
  database: string,
): Promise<Server> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const env = {
    ...process.env,
    BIND_IP: '127.0.0.1',
    PORT: `${port}`,
    ROOT_URL: url,
    MONGO_URL: `${mongoUrl}/${database}`,
    MONGO_OPLOG_URL: `${mongoUrl}/local`,
  };
  const child = startChild(process.execPath, ['main.js'], { cwd: bundle, env });
  await waitFor('the bundle', async () => (await fetch(url)).ok);
  return { url, child };
}

/** The processor time that it has taken so far, and its resident memory. */
export function usageOf({ child }: Server): { seconds: number; megabytes: number } {
  const shown = execFileSync('ps', ['-o', 'time=,rss=', '-p', `${child.process.pid}`], {
    encoding: 'utf8',
  });
  const [time, kilobytes] = shown.trim().split(/\s+/);
  const seconds = time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  return { seconds, megabytes: Number(kilobytes) / 1024 };
}
