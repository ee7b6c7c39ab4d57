import { expect, test } from 'vitest';
import { pageSizeForRecords } from '../../../src/index/pages/blob';
import { newDb, open } from '../../support/engines.mjs';

test.each([
  [30_000, 300, 4096],
  [2_000_000, 10_000, 16_384],
  [15_000_000, 60_000, 65_536],
  [48_000_000, 200_000, 4096],
  [48_000_000, 48_000, 16_384],
  [48_000_000, 20, 65_536],
])('%i bytes of %i records get pages of %i', (bytes, count, size) => {
  expect(pageSizeForRecords(bytes, count)).toBe(size);
});

test('attaching and reindexing put far fewer entries in the oplog than there are records', async () => {
  const db = await newDb('replicaSet');
  const posts = db.collection('posts');
  const text = 'rye bread '.repeat(30);
  await posts.insertMany(Array.from({ length: 10_000 }, (_, _id) => ({ _id, text })));
  const engine = await open({ db });
  await (await engine.attach(posts, { fields: ['text'] })).settled();
  await engine.reindex();
  await engine.close();
  const ns = new RegExp(`^${db.databaseName}\\.spomet_`);
  expect(await db.client.db('local').collection('oplog.rs').countDocuments({ ns })).toBeLessThan(
    2500,
  );
  const reopened = await open({ db });
  expect((await reopened.search('rye', { limit: 500 })).results).toHaveLength(500);
  expect(await reopened.check()).toEqual({ ok: true, records: 10_000, problems: [] });
});
