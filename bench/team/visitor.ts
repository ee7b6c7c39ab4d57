import { once } from 'node:events';
import noop from 'lodash/noop';
import WebSocket from 'ws';
import type { PackedPage, PackedRow } from '../../src/live/packed-row';
import { PACKED_PAGES, SEARCH_PUBLICATION } from '../../src/live/wire';
import { Latest } from '../../src/ui/search/latest';
import { SUGGESTION_PATIENCE_MILLIS } from '../../src/ui/widgets/box';

/** Those of the example's page, with what its widgets add. */
const OPTIONS = {
  types: ['messages'],
  browse: true,
  match: 'all',
  loose: 'fallback',
  sort: { at: -1 },
  title: true,
  excerpt: true,
};

interface DdpMessage {
  msg: string;
  id: string;
  collection?: string;
  fields?: PackedPage;
  result?: unknown;
  error?: { reason: string };
}

/** One connection, which sends what the example's page does. */
export class Visitor {
  readonly userId: string;
  readonly errors: string[] = [];
  /** Hears of each message that arrives for a row. */
  onMessage: ((id: string) => void) | undefined;
  private readonly socket: WebSocket;
  private readonly calls = new Map<string, (result: unknown) => void>();
  private readonly suggesting = new Latest(SUGGESTION_PATIENCE_MILLIS);
  private ids = 0;
  /** The subscription that is shown, and the one that is to replace it. */
  private shown: string | undefined;
  private wanted: string | undefined;
  private waiting: (() => void)[] = [];
  private digests: string[] = [];

  private constructor(url: string, userId: string) {
    this.userId = userId;
    this.socket = new WebSocket(`${url.replace('http', 'ws')}/websocket`, {
      perMessageDeflate: false,
    });
    this.socket.on('message', (data) => this.receive(JSON.parse(String(data))));
  }

  static async connect(url: string, userId: string): Promise<Visitor> {
    const visitor = new Visitor(url, userId);
    await once(visitor.socket, 'open');
    visitor.send({ msg: 'connect', version: '1', support: ['1'] });
    await visitor.call('logIn', userId);
    return visitor;
  }

  call(method: string, ...params: unknown[]): Promise<unknown> {
    const id = `${++this.ids}`;
    this.send({ msg: 'method', id, method, params });
    return new Promise((resolve) => this.calls.set(id, resolve));
  }

  /** Resolves when the rows of this phrase, or of a later one, have come. */
  search(phrase: string): Promise<void> {
    if (this.wanted) this.send({ msg: 'unsub', id: this.wanted });
    const id = (this.wanted = `run${++this.ids}`);
    this.send({
      msg: 'sub',
      id,
      name: SEARCH_PUBLICATION,
      params: [id, phrase, OPTIONS, this.digests],
    });
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  suggest(prefix: string): void {
    const ask = (): Promise<unknown> =>
      this.call('spometSuggest', prefix, { types: OPTIONS.types });
    this.suggesting.run(ask, noop, noop);
  }

  close(): void {
    this.socket.terminate();
  }

  private send(message: object): void {
    this.socket.send(JSON.stringify(message));
  }

  private receive({ msg, id, collection, fields, result, error }: DdpMessage): void {
    const failure = error?.reason ?? (collection === PACKED_PAGES && fields?.error?.message);
    if (failure) this.errors.push(failure);
    if (msg === 'ping') this.send({ msg: 'pong' });
    if (msg === 'result') {
      this.calls.get(id)!(result);
      this.calls.delete(id);
    }
    if (msg === 'added' && collection === 'messages') this.onMessage?.(id);
    if (msg !== 'added' || collection !== PACKED_PAGES || id !== this.wanted) return;
    if (this.shown) this.send({ msg: 'unsub', id: this.shown });
    [this.shown, this.wanted] = [id, undefined];
    this.digests = fields!.order.map((name) => (fields![name as `r${number}`] as PackedRow)[0]);
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
