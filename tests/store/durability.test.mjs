import { expect, test } from 'vitest';
import { fill, newDb, open } from '../support/engines.mjs';

// The test of a killed mongod in `index/commit/processes` shows why, with SPOMET_SOAK=20.
test.each([
  ['standalone', 1],
  ['replicaSet', 'majority'],
])('on a %s, a durable write asks for the journal with w: %s', async (server, w) => {
  const db = await newDb(server, { monitorCommands: true });
  const asked = new Set();
  db.client.on('commandStarted', ({ command: { writeConcern } }) => {
    if (writeConcern?.j) asked.add(writeConcern.w);
  });
  await fill(await open({ db }), { a: 'rye', b: 'oat' });
  expect([...asked]).toEqual([w]);
});
