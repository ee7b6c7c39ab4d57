import { type ChildProcess, spawn } from 'child_process';
import { join } from 'path';
import { untilAborted } from '../async/timeout';

export interface ModelSettings {
  model: string;
  dtype: string;
  pooling: string;
  cacheDir: string;
  threads: number;
}

interface Task {
  text: string;
  signal: AbortSignal | undefined;
  resolve(vector: Float32Array): void;
  reject(error: Error): void;
}

type Reply = { vector: Float32Array } | { error: string; isLoaded: boolean };

const PACKAGE = '@huggingface/transformers';
/** A child that takes this long for one text, the model's download included, is started anew. */
const STUCK_MILLIS = 600_000;

/**
 * The child's program. It is a string because Meteor's bundler keeps no file that a child could run,
 * and must not see the package, which it cannot bundle.
 */
const PROGRAM = `
const { model, dtype, pooling, cacheDir, threads, paths } = JSON.parse(process.argv[1]);

async function load() {
  let path;
  try {
    path = require.resolve('${PACKAGE}', { paths });
  } catch {
    throw new Error('localModel needs the package ${PACKAGE}; install it in the app.');
  }
  const { pipeline, env } = require(path);
  env.cacheDir = cacheDir;
  const session_options = { intraOpNumThreads: threads, interOpNumThreads: 1 };
  return pipeline('feature-extraction', model, { dtype, session_options });
}

let extract;
process.on('message', async (text) => {
  try {
    extract ??= await load();
    process.send({ vector: (await extract(text, { pooling })).data });
  } catch (error) {
    process.send({ error: error.message, isLoaded: extract !== undefined });
  }
});
process.on('disconnect', () => process.kill(process.pid));
`;

/** Where the package is looked for. A Meteor server keeps the app's packages in `./npm`. */
function searchPaths(): string[] {
  const own = typeof __dirname === 'string' ? [__dirname] : [];
  return [process.cwd(), join(process.cwd(), 'npm'), ...own];
}

/**
 * Runs a model in a child process, since it blocks its thread while it works. The child gets one text
 * at a time: a phrase then waits for one passage at most, and with 8-bit weights a text's vector would
 * otherwise depend on the others in its batch.
 */
export class ModelProcess {
  private readonly settings: ModelSettings;
  private readonly waiting = { query: [] as Task[], document: [] as Task[] };
  private current: Task | undefined;
  private child: ChildProcess | undefined;
  private watchdog: NodeJS.Timeout | undefined;

  constructor(settings: ModelSettings) {
    this.settings = settings;
  }

  /** After an abort, the texts that still wait are dropped. */
  async embed(
    texts: string[],
    kind: 'document' | 'query',
    signal?: AbortSignal,
  ): Promise<Float32Array[]> {
    const vectors = texts.map(
      (text) =>
        new Promise<Float32Array>((resolve, reject) => {
          this.waiting[kind].push({ text, signal, resolve, reject });
        }),
    );
    if (!this.current) this.sendNext();
    const all = Promise.all(vectors);
    // Only a caller who waits keeps the app's process alive. The child ends with that process.
    const alive = setInterval(() => undefined, STUCK_MILLIS);
    try {
      return await (signal ? untilAborted(all, signal) : all);
    } finally {
      clearInterval(alive);
      this.waiting[kind] = this.waiting[kind].filter((task) => !task.signal?.aborted);
    }
  }

  private sendNext(): void {
    clearTimeout(this.watchdog);
    this.current = this.waiting.query.shift() ?? this.waiting.document.shift();
    if (!this.current) return;
    const child = this.child ?? this.start();
    this.child = child;
    child.send(this.current.text);
    this.watchdog = setTimeout(() => child.kill('SIGKILL'), STUCK_MILLIS).unref();
  }

  private start(): ChildProcess {
    const settings = JSON.stringify({ ...this.settings, paths: searchPaths() });
    const child = spawn(process.execPath, ['-e', PROGRAM, settings], {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
      serialization: 'advanced',
      // The app's options, such as a debugger's port, are not for the child.
      env: { ...process.env, NODE_OPTIONS: '' },
    });
    const end = (cause: string): void => {
      if (this.child !== child) return;
      this.child = undefined;
      child.kill();
      this.failAll(`The model's process has ended: ${cause}`);
    };
    child.on('message', (reply: Reply) => this.receive(reply));
    child.on('error', ({ message }) => end(message));
    child.on('disconnect', () => end('it has crashed, or was killed.'));
    child.unref();
    child.channel?.unref();
    return child;
  }

  private receive(reply: Reply): void {
    if ('vector' in reply) this.current?.resolve(reply.vector);
    else if (reply.isLoaded) this.current?.reject(new Error(reply.error));
    // Each waiting text would otherwise try to load the model again.
    else return this.failAll(reply.error);
    this.sendNext();
  }

  private failAll(message: string): void {
    const { query, document } = this.waiting;
    for (const task of [this.current, ...query.splice(0), ...document.splice(0)])
      task?.reject(new Error(message));
    this.sendNext();
  }
}
