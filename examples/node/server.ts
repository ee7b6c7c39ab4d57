import { dirname, join } from 'node:path';
import express, { type ErrorRequestHandler, type Request } from 'express';
import { MongoClient } from 'mongodb';
import { consoleHandler, createEngine, localModel, type SearchOptions, SpometError } from 'spomet';
import { readFactbook } from './factbook';

const { MONGO_URL, PORT = '3000', NODE_ENV } = process.env;

/** The options in the address, and a signal that stops the search when its client has gone. */
function optionsOf({ query, res }: Request): SearchOptions {
  const gone = new AbortController();
  res!.on('close', () => gone.abort());
  try {
    return { ...JSON.parse((query.options ?? '{}') as string), signal: gone.signal };
  } catch {
    throw new SpometError('invalid-argument', 'options must be JSON.');
  }
}

const STATUS: Record<string, number> = {
  'invalid-argument': 400,
  'unknown-language': 400,
  'unknown-indexer': 400,
  'too-large': 413,
  overloaded: 429,
};

const onError: ErrorRequestHandler = (error, _request, response, _next) => {
  if (error.name === 'AbortError') return;
  const status: number = STATUS[error.code] ?? error.status ?? 500;
  if (status >= 500) console.error(error);
  response.status(status).json(status < 500 ? { code: error.code, message: error.message } : {});
};

async function main(): Promise<void> {
  const db = MONGO_URL ? (await MongoClient.connect(MONGO_URL)).db() : undefined;
  const semantic = process.argv.includes('--semantic') ? localModel() : undefined;
  // A visitor counts once a day for a phrase. So that you see your own, one search is enough here.
  // Visitors are told apart by their addresses, so behind a proxy set Express's `trust proxy`.
  const insights = { leastSearches: 1 };
  const engine = await createEngine({ db, weights: { title: 3 }, semantic, insights });
  const facts = readFactbook(__dirname);
  if ((await engine.status()).records === 0) {
    await engine.addMany(
      facts.flatMap(({ _id: base, text, ...attributes }) => [
        { base, path: 'title', text: attributes.title, attributes },
        { base, path: 'text', text },
      ]),
    );
  }

  // With `most`, meaning could add no record to those that have some of the words.
  const match = semantic ? 'any' : 'most';

  // The engine checks every argument. A real service puts its log-in before the last two routes.
  const app = express().use(express.json({ limit: '10mb' }));
  app.get('/api/search', async (request, response) => {
    const options: SearchOptions = { match, ...optionsOf(request), visitor: request.ip };
    response.json(await engine.search(request.query.q as string, options));
  });
  app.post('/api/open', async ({ body, ip }, response) => {
    await engine.countOpen({ ...body, visitor: ip });
    response.status(204).end();
  });
  // A real service asks whether the request's user is an administrator, and what they may see.
  const configure = (): boolean => NODE_ENV !== 'production';
  app.use('/api/console', consoleHandler(engine, { configure, restrict: () => ({}) }));
  app.get('/api/suggest', async (request, response) =>
    response.json(await engine.suggest(request.query.q as string, optionsOf(request))),
  );
  app.get('/api/progress', async (_, response) =>
    response.json((await engine.status()).semantic ?? null),
  );
  app.get('/api/fact', ({ query }, response) => {
    const fact = facts.find(({ _id }) => _id === query.id);
    response.status(fact ? 200 : 404).json(fact ?? null);
  });
  app.post('/api/add', async ({ body }, response) => response.json(await engine.add(body)));
  app.post('/api/remove', async ({ body }, response) => response.json(await engine.remove(body)));

  const dist = dirname(require.resolve('spomet/ui'));
  for (const [path, file] of [
    ['/spomet.js', 'ui.mjs'],
    ['/spomet-console.js', 'console.mjs'],
  ])
    app.get(path, (_, response) => response.sendFile(join(dist, file), { dotfiles: 'allow' }));
  app.use(express.static(join(__dirname, 'public')), onError);
  app.listen(Number(PORT), '127.0.0.1', (error) => {
    if (error) throw error;
    console.log(`Listening on http://127.0.0.1:${PORT}`);
  });
}

void main();
