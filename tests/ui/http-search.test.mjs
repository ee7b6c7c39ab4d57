import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { HttpSearch } from '../../src/ui/search/http-search';
import { fill, open } from '../support/engines.mjs';

/** A search over the two routes of an engine with these records. */
async function searchOver(records, options) {
  const engine = await fill(await open(), records);
  const server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, 'http://localhost');
    const call = pathname === '/suggest' ? engine.suggest : engine.search;
    response.end(JSON.stringify(await call(query.get('q'), JSON.parse(query.get('options')))));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return new HttpSearch(`http://127.0.0.1:${server.address().port}`, options);
}

async function outcomeOf(filter) {
  const search = await searchOver({ a: { text: 'rye', attributes: { note: 'a\nb' } } }, { filter });
  search.find('rye');
  const { error, total } = await new Promise((resolve) =>
    search.watch((state) => state.searching || resolve(state)),
  );
  return error?.code ?? total;
}

test.each([
  [{ note: /a.b/s }, 1],
  [{ note: /a.b/ }, 0],
  [{ owner: undefined }, 'invalid-argument'],
  [{ owner: NaN }, 'invalid-argument'],
])('the filter %o keeps its meaning over HTTP, or is refused', async (filter, outcome) => {
  expect(await outcomeOf(filter)).toBe(outcome);
});

test("suggestions stay inside the search's filter", async () => {
  const records = {
    a: { text: 'bread', attributes: { aisle: 1 } },
    b: { text: 'bream', attributes: { aisle: 2 } },
  };
  const search = await searchOver(records, { filter: { aisle: 2 }, limit: 5, match: 'all' });
  expect(await search.suggest('bre')).toEqual(['bream']);
});
