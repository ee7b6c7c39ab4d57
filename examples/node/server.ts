import { dirname, join } from 'node:path';
import express, { type ErrorRequestHandler } from 'express';
import { MongoClient } from 'mongodb';
import { createEngine, localModel, type SearchOptions, SpometError } from 'spomet';
import { readFactbook } from './factbook';

const { MONGO_URL, PORT = '3000' } = process.env;

function optionsOf(json: unknown = '{}'): SearchOptions {
  try {
    return JSON.parse(json as string);
  } catch {
    throw new SpometError('invalid-argument', 'options must be JSON.');
  }
}

const STATUS: Record<string, number> = {
  'invalid-argument': 400,
  'unknown-language': 400,
  'unknown-indexer': 400,
  'too-large': 413,
};

const onError: ErrorRequestHandler = (error, _request, response, _next) => {
  const status: number = STATUS[error.code] ?? error.status ?? 500;
  if (status >= 500) console.error(error);
  response.status(status).json(status < 500 ? { code: error.code, message: error.message } : {});
};

async function main(): Promise<void> {
  const db = MONGO_URL ? (await MongoClient.connect(MONGO_URL)).db() : undefined;
  const semantic = process.argv.includes('--semantic') ? localModel() : undefined;
  const engine = await createEngine({ db, weights: { title: 3 }, semantic });
  const facts = readFactbook(__dirname);
  if ((await engine.status()).records === 0) {
    await engine.addMany(
      facts.flatMap(({ _id: base, text, ...attributes }) => [
        { base, path: 'title', text: attributes.title, attributes },
        { base, path: 'text', text },
      ]),
    );
  }

  // The engine checks every argument. A real service puts its log-in before the last two routes.
  const app = express().use(express.json({ limit: '10mb' }));
  app.get('/api/search', async ({ query }, response) =>
    response.json(await engine.search(query.q as string, optionsOf(query.options))),
  );
  app.get('/api/suggest', async ({ query }, response) =>
    response.json(await engine.suggest(query.q as string, optionsOf(query.options))),
  );
  app.get('/api/progress', async (_, response) =>
    response.json((await engine.status()).semantic ?? null),
  );
  app.get('/api/fact', ({ query }, response) =>
    response.json(facts.find(({ _id }) => _id === query.id) ?? null),
  );
  app.post('/api/add', async ({ body }, response) => response.json(await engine.add(body)));
  app.post('/api/remove', async ({ body }, response) => response.json(await engine.remove(body)));

  const script = join(dirname(require.resolve('spomet/ui')), 'ui.mjs');
  app.get('/spomet.js', (_, response) => response.sendFile(script, { dotfiles: 'allow' }));
  app.use(express.static(join(__dirname, 'public')), onError);
  app.listen(Number(PORT), '127.0.0.1', (error) => {
    if (error) throw error;
    console.log(`Listening on http://127.0.0.1:${PORT}`);
  });
}

void main();
