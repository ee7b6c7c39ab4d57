// Usage: npm start [-- blaze | react | team | node | semantic]
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { build } from './build';
import { installModelPackage } from './model';
import { startReplicaSet } from './mongod';
import { type Child, endWithParent, onPath, ROOT, startChild } from './processes';

const METEOR_EXAMPLES = ['blaze', 'react', 'team'];
/** `semantic` is the Node example, with search by meaning turned on. */
const EXAMPLES = [...METEOR_EXAMPLES, 'node', 'semantic'];

interface Database {
  url: string | undefined;
  oplogUrl?: string;
  description: string;
  stop?: () => Promise<void>;
}

async function openDatabase(): Promise<Database> {
  const { MONGO_URL: url } = process.env;
  if (url)
    return {
      url,
      description: `MongoDB at ${url.replace(/\/\/[^/]*@/, '//').replace(/\?.*/, '')} (MONGO_URL)`,
    };
  try {
    const { url, stop } = await startReplicaSet(1);
    return {
      url: `${url}/demo`,
      oplogUrl: `${url}/local`,
      stop,
      description: `MongoDB at ${url}/demo (a temporary mongod)`,
    };
  } catch (error) {
    console.warn((error as Error).message);
    return { url: undefined, description: 'in memory, because there is no mongod' };
  }
}

async function startExample(
  example: string,
  port: number,
  { url, oplogUrl = process.env.MONGO_OPLOG_URL }: Database,
): Promise<Child> {
  const isSemantic = example === 'semantic';
  if (isSemantic) {
    console.log('Making sure that @huggingface/transformers (475 MB) is installed ...');
    await installModelPackage();
  }
  const cwd = join(ROOT, 'examples', isSemantic ? 'node' : example);
  const env: NodeJS.ProcessEnv = { ...process.env, MONGO_URL: url, PORT: `${port}` };
  if (!METEOR_EXAMPLES.includes(example)) {
    await build();
    // Its other dependencies are among the project's, so it needs no install of its own here.
    const NODE_PATH = [join(cwd, 'packages'), env.NODE_PATH ?? []].flat().join(delimiter);
    const args = ['--import', 'tsx', 'server.ts', ...(isSemantic ? ['--semantic'] : [])];
    return startChild(process.execPath, args, { cwd, env: { ...env, NODE_PATH } });
  }
  execFileSync(process.execPath, [join(__dirname, 'install.mjs'), cwd], { stdio: 'inherit' });
  const args = [
    'run',
    '--port',
    `127.0.0.1:${port}`,
    '--exclude-archs',
    'web.browser.legacy',
    '--no-release-check',
  ];
  return startChild('meteor', args, {
    cwd,
    env: { ...env, MONGO_OPLOG_URL: oplogUrl, PORT: undefined, BIND_IP: '127.0.0.1' },
  });
}

async function checkPort(given = '3000'): Promise<number> {
  const port = Number(given);
  if (!Number.isInteger(port) || port < 1 || port > 65535)
    throw new Error(`PORT must be from 1 to 65535; got "${given}".`);
  const probe = createServer().listen(port, '127.0.0.1');
  await once(probe, 'listening').catch((error: Error) => {
    throw new Error(`Port ${port} cannot be used (${error.message}); set PORT to another.`);
  });
  await once(probe.close(), 'close');
  return port;
}

async function announceWhenUp(address: string, lines: string[]): Promise<void> {
  // Meteor's proxy holds a request until the app has been built.
  const isUp = (): Promise<boolean> =>
    fetch(address).then(
      ({ ok }) => ok,
      () => false,
    );
  while (!(await isUp())) await new Promise((resolve) => setTimeout(resolve, 200));
  console.log(['', ...lines, ''].join('\n'));
}

async function main(wanted = onPath('meteor') ? 'blaze' : 'node'): Promise<number> {
  if (!EXAMPLES.includes(wanted))
    throw new Error(`Unknown example "${wanted}"; use one of ${EXAMPLES.join(', ')}.`);
  if (METEOR_EXAMPLES.includes(wanted) && !onPath('meteor'))
    throw new Error(`The ${wanted} example needs meteor on PATH.`);
  const port = await checkPort(process.env.PORT || undefined);
  const interrupted = Promise.race(
    ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)),
  );
  const database = await openDatabase();
  try {
    // Meteor cannot run without a MongoDB.
    const example = database.url || !METEOR_EXAMPLES.includes(wanted) ? wanted : 'node';
    const child = await startExample(example, port, database);
    const address = `http://127.0.0.1:${port}`;
    void announceWhenUp(address, [
      `Spomet's ${example} example: ${address}`,
      `Database: ${database.description}`,
    ]);
    const code = await Promise.race([child.exited.then(() => 1), interrupted.then(() => 0)]);
    await child.stop();
    return code;
  } finally {
    await database.stop?.();
  }
}

endWithParent();
main(process.argv[2]).then(process.exit, (error: Error) => {
  console.error(error.message);
  process.exit(1);
});
