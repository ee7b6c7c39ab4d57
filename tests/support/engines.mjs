import { randomBytes } from 'node:crypto';
import * as driver from 'mongodb';
import { describe, inject, onTestFinished } from 'vitest';
import { MemoryStore } from '../../src/store/memory-store';
import { MongoStore } from '../../src/store/mongo-store';
import { openEngine } from '../../src/wiring/open';

/** Makes a few writes flush, merge and clean up, as thousands do by default. */
export const TINY = { logEntries: 4, logLength: 1500, segmentRecords: 40, retireMillis: 5 };

/** Also cuts components into many pages, so that reading what has not been loaded fails. */
export const TINY_PAGES = { ...TINY, pageBytes: 32 };

/** An empty database on the `standalone` mongod or the `replicaSet`, dropped after the test. */
export async function newDb(server = 'standalone', options) {
  const client = await driver.MongoClient.connect(inject(server), options);
  const db = client.db(`test_${randomBytes(6).toString('hex')}`);
  onTestFinished(async () => {
    await db.dropDatabase();
    await client.close();
  });
  return db;
}

/** An engine that is closed after the test. `platform` may name a store and a tuning. */
export async function open(options = {}, platform = {}) {
  const engine = await openEngine({ onWarning() {}, ...options }, { driver, ...platform });
  onTestFinished(() => engine.close());
  return engine;
}

const STORES = {
  memory: async () => new MemoryStore(),
  MongoDB: async () => new MongoStore(await newDb(), 'spomet'),
};

/** Runs a suite on both stores. It gets a maker of empty stores. */
export function onBothStores(name, suite) {
  describe.each(Object.keys(STORES))(`${name} (%s)`, (kind) => suite(STORES[kind]));
}

/** Adds `{ base: text }` or `{ base: { path: text, attributes, language } }`. */
export async function fill(engine, records) {
  for (const [base, record] of Object.entries(records)) {
    const { attributes, language, ...paths } =
      typeof record === 'string' ? { text: record } : record;
    for (const [path, text] of Object.entries(paths))
      await engine.add({ base, path, text, attributes, language });
  }
  return engine;
}

export async function bases(engine, phrase, options) {
  return (await engine.search(phrase, options)).results.map(({ base }) => base);
}

export const found = async (...search) => (await bases(...search)).sort();

/** The pieces of text that a result's snippets mark. */
export function marks({ subDocs }) {
  return Object.values(subDocs).flatMap(({ snippet }) =>
    snippet.matches.map((range) => snippet.text.slice(...range)),
  );
}

/** An answer without what differs from run to run. */
export function steady({ results, groups, total, facets, ranges, corrections }) {
  return {
    results: results.map(({ queried, ...result }) => result),
    groups: groups?.map(({ results, ...group }) => ({ ...group, size: results.length })),
    total,
    facets,
    ranges,
    corrections,
  };
}

/** A store whose every call goes through `around(name, call, args)`. */
export function intercept(store, around) {
  return new Proxy(store, {
    get: (_, name) =>
      typeof store[name] === 'function'
        ? (...args) => around(name, () => store[name](...args), args)
        : store[name],
  });
}

/** A promise with its own `open()`. */
export function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}
