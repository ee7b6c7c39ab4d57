// Usage: npm run bench:team -- [--typists 100,25] [--messages 100000] [--seconds 60]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Db, MongoClient } from 'mongodb';
import { startReplicaSet } from '../../scripts/mongod';
import { onPath, waitFor } from '../../scripts/processes';
import { integerOf } from '../../src/model/arguments';
import { printTable, short } from '../speed/tables';
import { keepPosting, keepTyping } from './load';
import { buildExample, type Server, startServer, usageOf } from './server';
import { Visitor } from './visitor';
import { Workspace } from './workspace';

const CONNECTIONS = 1000;
/** So many watch the newest messages. All others have a phrase of their own open. */
const READERS = 20;
const WARM_UP_SECONDS = 15;
const INDEXING_SECONDS = 3600;

interface Setting {
  server: Server;
  db: Db;
  workspace: Workspace;
  visitors: Visitor[];
}

function percentiles(millis: number[]): string {
  const sorted = millis.toSorted((a, b) => a - b);
  return [0.5, 0.95].map((share) => short(sorted[Math.floor(sorted.length * share)])).join(' / ');
}

async function measure(
  { server, db, workspace, visitors }: Setting,
  typists: number,
  seconds: number,
): Promise<string[]> {
  const [readers, others] = [visitors.slice(0, READERS), visitors.slice(READERS)];
  const before = usageOf(server);
  const deadline = performance.now() + seconds * 1000;
  const usage = new Promise<typeof before>((resolve) =>
    setTimeout(() => resolve(usageOf(server)), seconds * 1000),
  );
  const [inserts, ...keys] = await Promise.all([
    keepPosting(db.collection('messages'), readers, workspace, deadline),
    ...others.slice(0, typists).map((visitor) => keepTyping(visitor, workspace, deadline)),
  ]);
  const after = await usage;
  const errors = visitors.flatMap((visitor) => visitor.errors.splice(0));
  if (errors.length > 0) console.error(errors[0]);
  return [
    `${typists}`,
    short(keys.flat().length / seconds),
    percentiles(keys.flat()),
    percentiles(inserts),
    `${Math.round((100 * (after.seconds - before.seconds)) / seconds)}%`,
    short(after.megabytes),
    `${errors.length}`,
  ];
}

async function connectAll({ url }: Server, workspace: Workspace): Promise<Visitor[]> {
  const visitors: Visitor[] = [];
  for (const userId of workspace.userIds) {
    const visitor = await Visitor.connect(url, userId);
    await visitor.search(visitors.length < READERS ? '' : workspace.nextPhrase(userId));
    visitors.push(visitor);
  }
  return visitors;
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      typists: { type: 'string', default: '100' },
      messages: { type: 'string', default: '100000' },
      seconds: { type: 'string', default: '60' },
    },
  });
  const crowds = values.typists.split(',').map((count) => integerOf('--typists', Number(count), 1));
  const messages = integerOf('--messages', Number(values.messages), 1);
  const seconds = integerOf('--seconds', Number(values.seconds), 1);
  if (!onPath('meteor')) throw new Error('This benchmark needs meteor on PATH.');

  const folder = mkdtempSync(join(tmpdir(), 'spomet-team-'));
  const stops: (() => unknown)[] = [() => rmSync(folder, { recursive: true })];
  try {
    console.log('Building the example ...');
    const bundle = buildExample(folder);
    const replicaSet = await startReplicaSet(1);
    const client = await MongoClient.connect(replicaSet.url);
    stops.push(replicaSet.stop, () => client.close());
    const db = client.db('team');
    const workspace = new Workspace(CONNECTIONS);
    await workspace.fill(db, messages);
    const server = await startServer(bundle, replicaSet.url, db.databaseName);
    stops.push(() => server.child.stop());
    console.log(`Indexing ${messages} messages ...`);
    const following = { _id: 'messages', state: 'following' };
    const notes = db.collection<typeof following>('spomet_attachments');
    await waitFor('the index', () => notes.findOne(following), INDEXING_SECONDS);
    console.log(`Opening ${CONNECTIONS} connections ...`);
    const visitors = await connectAll(server, workspace);
    stops.push(() => visitors.forEach((visitor) => visitor.close()));

    const setting = { server, db, workspace, visitors };
    await measure(setting, crowds[0], WARM_UP_SECONDS);
    console.log('Measuring ...');
    const rows = [
      ['typists', 'keys a second', 'key to rows', 'insert to row', 'CPU', 'resident, MB', 'errors'],
    ];
    for (const typists of crowds) rows.push(await measure(setting, typists, seconds));
    printTable(`${CONNECTIONS} connections (times in ms, median / 95th percentile)`, rows);
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}

void main();
