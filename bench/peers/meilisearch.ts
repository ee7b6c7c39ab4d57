// A Meilisearch with its defaults on loopback, for as long as a benchmark needs it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { Agent, type IncomingMessage, request } from 'node:http';
import { once } from 'node:events';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { freePort, onPath, startChild, waitFor } from '../../scripts/processes';

export const MEILISEARCH = 'Meilisearch';
const VERSION = '1.5.1';
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'spomet');
const FOLDER = join(CACHE, `meilisearch-${VERSION}`);
const PROGRAM = join(FOLDER, 'bin/meilisearch');
const DOCUMENTS_AT_ONCE = 100_000;
const INDEXING_SECONDS = 3600;

export interface Meilisearch {
  /** Gives the ids of the hits. */
  search(query: object): Promise<(string | number)[]>;
  diskBytes(): Promise<number>;
  close(): Promise<void>;
}

/** Installs Meilisearch from conda-forge if it is missing. If that cannot be done, gives the reason. */
export function prepareMeilisearch(): string | undefined {
  if (existsSync(PROGRAM)) return undefined;
  const conda = onPath('micromamba', 'mamba', 'conda');
  if (!conda) return 'none of micromamba, mamba and conda is on PATH';
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  spawnSync(conda, ['create', '--yes', '--prefix', FOLDER, ...channel, `meilisearch=${VERSION}`]);
  return existsSync(PROGRAM) ? undefined : `${conda} could not install it into ${FOLDER}`;
}

/** Resolves when the documents are searchable. The first of the `fields` counts most. */
export async function startMeilisearch(
  documents: Iterable<{ id: string | number }>,
  fields: string[],
): Promise<Meilisearch> {
  const port = await freePort();
  const cwd = mkdtempSync(join(tmpdir(), 'spomet-meilisearch-'));
  const flags = ['--no-analytics', '--http-addr', `127.0.0.1:${port}`];
  const server = startChild(PROGRAM, flags, { cwd, stdio: 'ignore' });
  // One kept connection is quicker than `fetch`, whose time would count against the peer.
  const agent = new Agent({ keepAlive: true });

  async function call<T>(method: string, path: string, body?: object): Promise<T> {
    const headers = { 'content-type': 'application/json' };
    const sent = request({ host: '127.0.0.1', port, method, path, agent, headers });
    sent.end(body && JSON.stringify(body));
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const answer = await json(response);
    if (response.statusCode! < 300) return answer as T;
    throw new Error(`${MEILISEARCH} refused ${path}: ${JSON.stringify(answer)}`);
  }
  const countTasks = async (statuses: string): Promise<number> =>
    (await call<{ results: unknown[] }>('GET', `/tasks?statuses=${statuses}`)).results.length;

  await waitFor(MEILISEARCH, () => call<object>('GET', '/health'));
  await call('PATCH', '/indexes/bench/settings', { searchableAttributes: fields });
  const batch: object[] = [];
  const send = (): Promise<unknown> =>
    call('POST', '/indexes/bench/documents?primaryKey=id', batch.splice(0));
  for (const document of documents) if (batch.push(document) === DOCUMENTS_AT_ONCE) await send();
  await send();
  const isIdle = async (): Promise<boolean> => (await countTasks('enqueued,processing')) === 0;
  await waitFor(`${MEILISEARCH} to index`, isIdle, INDEXING_SECONDS);
  if ((await countTasks('failed')) > 0) throw new Error(`${MEILISEARCH} failed to index.`);

  return {
    async search(query) {
      type Answer = { hits: { id: string | number }[] };
      const { hits } = await call<Answer>('POST', '/indexes/bench/search', query);
      return hits.map(({ id }) => id);
    },
    diskBytes: async () => (await call<{ databaseSize: number }>('GET', '/stats')).databaseSize,
    async close() {
      agent.destroy();
      await server.stop();
      rmSync(cwd, { recursive: true, force: true });
    },
  };
}
