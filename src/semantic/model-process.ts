import { type ChildProcess, spawn } from 'child_process';
import { join } from 'path';

export interface ModelSettings {
  model: string;
  dtype: string;
  pooling: string;
  cacheDir: string;
  threads: number;
}

interface Task {
  text: string;
  resolve(vector: Float32Array): void;
  reject(error: Error): void;
}

type Reply = { vector: Float32Array } | { error: string; isLoaded: boolean };

const PACKAGE = '@huggingface/transformers';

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

  constructor(settings: ModelSettings) {
    this.settings = settings;
  }

  embed(text: string, kind: 'document' | 'query'): Promise<Float32Array> {
    return new Promise((resolve, reject) => {
      this.waiting[kind].push({ text, resolve, reject });
      if (!this.current) this.sendNext();
    });
  }

  private sendNext(): void {
    this.current = this.waiting.query.shift() ?? this.waiting.document.shift();
    if (this.current) {
      this.child ??= this.start();
      this.child.channel?.ref();
      this.child.send(this.current.text);
    } else {
      // An idle model must not keep the app's process alive. The child ends with it.
      this.child?.channel?.unref();
    }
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
