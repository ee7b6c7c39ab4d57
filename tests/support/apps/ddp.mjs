import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';

/** A bare websocket to a Meteor server, which keeps every message that crosses it. */
export async function connect(url) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/websocket`);
  onTestFinished(() => socket.terminate());
  const messages = [];
  const documents = new Map();
  const waiting = new Map();
  let ids = 0;
  const send = (message) => socket.send(JSON.stringify(message));
  const ask = (message) =>
    new Promise((resolve) => (waiting.set(message.id, resolve), send(message)));

  socket.on('message', (data) => {
    const message = JSON.parse(data);
    const { msg, collection, id, fields } = message;
    if (msg === 'ping') return send({ msg: 'pong' });
    messages.push(message);
    const key = `${collection} ${id}`;
    if (msg === 'added' || msg === 'changed')
      documents.set(key, { ...documents.get(key), ...fields });
    if (msg === 'removed') documents.delete(key);
    if (['result', 'nosub', 'ready'].includes(msg))
      for (const each of message.subs ?? [id]) waiting.get(each)?.(message);
  });
  await once(socket, 'open');
  send({ msg: 'connect', version: '1', support: ['1'] });

  const subscribe = (name, ...params) => ask({ msg: 'sub', id: `${++ids}`, name, params });
  return {
    messages,
    subscribe,
    /** Subscribes without waiting, and gives the way to stop. */
    start(name, ...params) {
      const id = `${++ids}`;
      send({ msg: 'sub', id, name, params });
      return () => ask({ msg: 'unsub', id });
    },
    close: () => socket.close(),
    all: (collection) =>
      [...documents]
        .filter(([key]) => key.startsWith(`${collection} `))
        .map(([, fields]) => fields),
    /** Resolves to the result, or to `{ error }` with the error's code. */
    async call(method, ...params) {
      const { result, error } = await ask({ msg: 'method', id: `${++ids}`, method, params });
      return error ? { error: error.error, reason: error.reason } : result;
    },
    async search(phrase, options = {}) {
      const run = `run${++ids}`;
      const { subs, error } = await subscribe('spometResults', run, phrase, options);
      const page = () => documents.get(`spometPages ${run}`);
      const bases = () => page()?.order.map((id) => documents.get(`spometRows ${run}/${id}`).base);
      return { error, page, bases, stop: () => ask({ msg: 'unsub', id: subs[0] }) };
    },
  };
}
