import { expect, test } from 'vitest';
import { attached, POSTS, QUICK } from '../support/attachments.mjs';
import { bases, newDb } from '../support/engines.mjs';

test('an error that passes fails no call, and costs no resume token', async () => {
  const appName = 'passing errors';
  const db = await newDb('replicaSet', { appName, retryReads: false, monitorCommands: true });
  await db.createCollection('posts');
  const { engine, settled } = await attached(db, POSTS, {
    tuning: { ...QUICK, streamMillis: 200 },
  });
  const scans = [];
  db.client.on(
    'commandStarted',
    ({ command }) => command.find === 'posts' && command.sort && scans.push(command),
  );
  const failNext = (failCommands, errorCode) =>
    db.admin().command({
      configureFailPoint: 'failCommand',
      mode: { times: 2 },
      data: { failCommands, errorCode, appName, errorLabels: [] },
    });
  for (const code of [24, 63, 133, 150, 202, 234, 462]) {
    await failNext(['getMore', 'aggregate'], code);
    await db.collection('posts').insertOne({ _id: code, title: `word${code}x` });
    await settled();
    await failNext(['find'], code);
    expect(await bases(engine, `word${code}x`, { exact: true })).toEqual([code]);
  }
  await db.admin().command({ configureFailPoint: 'failCommand', mode: 'off' });
  expect(scans).toEqual([]);
});
