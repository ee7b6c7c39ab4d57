import { expect, test } from 'vitest';
import { Pacer } from '../../../src/async/pacer';
import { Arena } from '../../../src/index/encoding/arena';
import { ByteReader, ByteWriter } from '../../../src/index/encoding/bytes';
import { tokenKey, TokenTable, TokenTableWriter } from '../../../src/index/encoding/token-table';
import { random, seeds } from '../../support/random.mjs';

async function tableOf(entries) {
  const writer = new TokenTableWriter();
  for (const [token, value] of entries) writer.add(token, value);
  const out = new ByteWriter();
  const buckets = await writer.write(out, new Pacer());
  return new TokenTable(
    { read: (start, end) => new ByteReader(out.finish(), start, end) },
    buckets,
  );
}

function valuesOf(list) {
  const values = [];
  list.forEach((value, frequency) => values.push(...Array(frequency).fill(value)));
  return values;
}

test('an empty table finds nothing', async () => {
  expect((await tableOf([])).find(tokenKey(''))).toBeUndefined();
});

test('a repeated value is given once, with its frequency, even if it is 0', async () => {
  const list = (
    await tableOf([
      ['a', 0],
      ['a', 0],
      ['a', 300],
    ])
  ).find(tokenKey('a'));
  expect([[...list.decode(new Arena())], valuesOf(list)]).toEqual([
    [0, 300],
    [0, 0, 300],
  ]);
});

test('a list keeps those of some values that it has too', async () => {
  const list = (await tableOf([0, 0, 7, 300, 301].map((value) => ['a', value]))).find(
    tokenKey('a'),
  );
  const common = (...values) => [...list.keepCommon(Int32Array.from(values))];
  expect(common(0, 1, 300, 301, 302)).toEqual([0, 300, 301]);
  expect([common(8, 299), common()]).toEqual([[], []]);
});

test.each(seeds(2))('each of many tokens finds its own values only (seed %i)', async (seed) => {
  const { some, below, pick } = random(seed);
  let value = 0;
  const entries = some(3000, 3000, () => [
    `é${below(below(600) + 1)}`,
    (value += pick([0, 0, 1, 500])),
  ]);
  const table = await tableOf(entries);
  for (let n = 0; n < 700; n++) {
    const expected = entries.filter(([token]) => token === `é${n}`).map((entry) => entry[1]);
    const list = table.find(tokenKey(`é${n}`));
    expect(list && valuesOf(list)).toEqual(expected.length > 0 ? expected : undefined);
    if (list) expect([...list.decode(new Arena())]).toEqual([...new Set(expected)]);
  }
});

test('two tokens with one bucket hash keep their own values', async () => {
  const seen = new Map();
  let pair;
  for (let n = 0; !pair; n++) {
    const token = `token${n * 7919}`;
    const { bucket } = tokenKey(token);
    if (seen.has(bucket)) pair = [seen.get(bucket), token];
    seen.set(bucket, token);
  }
  const table = await tableOf([1, 2, 3, 4, 5].map((value) => [pair[value % 2], value]));
  expect(pair.map((token) => valuesOf(table.find(tokenKey(token))))).toEqual([
    [2, 4],
    [1, 3, 5],
  ]);
});
