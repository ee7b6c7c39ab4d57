import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { MongoClient } from 'mongodb';
import { onTestFinished } from 'vitest';

/**
 * The database `db` as another server sees it, through a bad network. Each byte takes `delay` ms each
 * way. A connection goes silent for good once it carries a command for which `network.silences` holds.
 */
export async function throughProxy(db, delay = 0) {
  const [{ host, port }] = db.client.options.hosts;
  const network = { silences: () => false, silenced: 0, closedInSilence: 0 };
  const sockets = new Set();
  const server = createServer((near) => {
    const far = connect(port, host);
    let isSilent = false;
    near.on('data', (data) => {
      if (isSilent || !network.silences(data.toString('latin1'))) return;
      isSilent = true;
      network.silenced++;
    });
    near.on('close', () => isSilent && network.closedInSilence++);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (data) => isSilent || setTimeout(() => to.write(data), delay));
      from.on('error', () => {}).on('close', () => to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `mongodb://127.0.0.1:${server.address().port}/?directConnection=true`;
  const client = await MongoClient.connect(url);
  onTestFinished(async () => {
    const closing = client.close();
    for (const socket of sockets) socket.destroy();
    server.close();
    await closing;
  });
  return { db: client.db(db.databaseName), network };
}
