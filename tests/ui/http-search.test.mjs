import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { HttpSearch } from '../../src/ui/search/http-search';
import { fill, open } from '../support/engines.mjs';

async function outcomeOf(filter) {
  const engine = await fill(await open(), { a: { text: 'rye', attributes: { note: 'a\nb' } } });
  const server = createServer(async (request, response) => {
    const query = new URL(request.url, 'http://localhost').searchParams;
    const answer = await engine.search(query.get('q'), JSON.parse(query.get('options')));
    response.end(JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const search = new HttpSearch(`http://127.0.0.1:${server.address().port}`, { filter });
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
