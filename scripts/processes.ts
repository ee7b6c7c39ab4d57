import { type ChildProcess, spawn, type SpawnOptions, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, statSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { delimiter, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const ROOT = resolve(__dirname, '..');
const POSIX = process.platform !== 'win32';

export function onPath(...names: string[]): string | undefined {
  const files = names.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  return files.find((file) => {
    try {
      accessSync(file, constants.X_OK);
      return statSync(file).isFile();
    } catch {
      return false;
    }
  });
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface Child {
  process: ChildProcess;
  exited: Promise<unknown>;
  /** Ends it and all that it started. */
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/**
 * Starts a process that cannot outlive this one. A shell waits on a pipe from this process, and
 * kills the child's group when the pipe closes, which even SIGKILL does not prevent.
 */
export function startChild(command: string, args: string[], options: SpawnOptions = {}): Child {
  const child = spawn(command, args, {
    stdio: ['ignore', 'inherit', 'inherit'],
    ...options,
    detached: POSIX,
  });
  const script = 'read _; kill -s KILL -- "-$0" 2>/dev/null';
  const guard =
    POSIX && child.pid
      ? spawn('sh', ['-c', script, `${child.pid}`], {
          detached: true,
          stdio: ['pipe', 'ignore', 'ignore'],
        })
      : undefined;
  const exited = once(child, 'exit')
    .catch(() => undefined)
    .then(() => guard?.stdin.end() && once(guard, 'exit'));
  return {
    process: child,
    exited,
    async stop(signal = 'SIGKILL') {
      child.kill(signal);
      await exited;
    },
  };
}

/** Repeats `attempt` until it gives something, and else throws with its last error. */
export async function waitFor<T>(
  what: string,
  attempt: () => Promise<T | false | undefined>,
  seconds = 60,
): Promise<T> {
  let cause: unknown;
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(100)) {
    const result = await attempt().catch((error: unknown) => void (cause = error));
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what} after ${seconds} s.`, { cause });
}

/** npm does not pass on every signal that ends it, so a script watches npm and the shell in between. */
export function endWithParent(): void {
  const parent = process.ppid;
  const { stdout } = spawnSync('ps', ['-o', 'ppid=,comm=', '-p', `${parent}`], {
    encoding: 'utf8',
  });
  const npm =
    process.env.npm_lifecycle_event && /^\s*(\d+)\s+\S*sh$/.exec(stdout?.trimEnd() ?? '')?.[1];
  setInterval(() => {
    try {
      if (npm) process.kill(Number(npm), 0);
      if (process.ppid === parent) return;
    } catch {
      // npm is gone.
    }
    process.kill(process.pid, 'SIGTERM');
  }, 250).unref();
}
