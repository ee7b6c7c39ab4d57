import { type Db, MongoClient, type Timestamp } from 'mongodb';
import { sleep } from '../../src/async/sleep';
import { createEngine } from '../../src/create-engine';
import { untilQuiet } from './cost';
import { ATTACH_OPTIONS, authorChanger, type ChatSize } from './messages';
import type { Setting } from './setting';

/** So small that the steady updates have its segments rewritten for their deletions. */
export const OPLOG_CHAT: ChatSize = { messages: 10_000, teams: 10 };

export const PACES = {
  'an update a second': { updates: 20, pauseMillis: 1_000 },
  '50 updates a second': { updates: 4_500, pauseMillis: 20 },
};
export type Pace = keyof typeof PACES;

const OPERATIONS: Record<string, string> = { i: 'insert', u: 'update', d: 'delete', c: 'command' };

/** What one kind of operation on one collection puts in the oplog, for each of the app's updates. */
export interface OplogShare {
  collection: string;
  operation: string;
  entries: number;
  bytes: number;
}

type Group = { _id: { ns: string; op: string }; entries: number; bytes: number };

async function newestEntry(local: Db): Promise<Timestamp> {
  return (await local.collection('oplog.rs').findOne({}, { sort: { $natural: -1 } }))!.ts;
}

/** MongoDB puts a batch of inserts or deletes into one entry, which counts as its first operation. */
function groupsSince(local: Db, since: Timestamp): Promise<Group[]> {
  const own = (field: string): object => ({
    $ifNull: [{ $first: `$o.applyOps.${field}` }, `$${field}`],
  });
  const sums = { entries: { $sum: 1 }, bytes: { $sum: { $bsonSize: '$$ROOT' } } };
  return local
    .collection('oplog.rs')
    .aggregate<Group>([
      { $match: { ts: { $gt: since } } },
      { $group: { _id: { ns: own('ns'), op: own('op') }, ...sums } },
      { $sort: { bytes: -1 } },
    ])
    .toArray();
}

export async function oplog(setting: Setting): Promise<Record<Pace, OplogShare[]>> {
  const { url, dbName, messages, size, engineOptions } = setting;
  const client = await MongoClient.connect(url);
  const local = client.db('local');
  const changeAuthor = authorChanger(messages, size);

  async function measure({ updates, pauseMillis }: (typeof PACES)[Pace]): Promise<OplogShare[]> {
    const engine = await createEngine(engineOptions);
    const attachment = await engine.attach(messages, ATTACH_OPTIONS);
    await attachment.settled();
    await untilQuiet();
    const since = await newestEntry(local);
    const started = performance.now();
    for (let done = 1; done <= updates; done++) {
      await changeAuthor();
      await sleep(Math.max(0, started + done * pauseMillis - performance.now()));
    }
    await attachment.settled();
    await untilQuiet();
    // Closing deletes the pages of merged segments, which would otherwise go later.
    await engine.close();
    return (await groupsSince(local, since))
      .filter(({ _id }) => _id.ns.startsWith(`${dbName}.`))
      .map(({ _id, entries, bytes }) => ({
        collection: _id.ns.slice(dbName.length + 1),
        operation: OPERATIONS[_id.op],
        entries: entries / updates,
        bytes: bytes / updates,
      }));
  }

  // The first indexing leaves pages to delete, which no update has caused.
  await measure({ updates: 0, pauseMillis: 0 });
  const shares = {} as Record<Pace, OplogShare[]>;
  for (const pace of Object.keys(PACES) as Pace[]) shares[pace] = await measure(PACES[pace]);
  await client.close();
  return shares;
}
