import { expect, test } from 'vitest';
import { Pacer } from '../../../../src/async/pacer';
import { groupByKey } from '../../../../src/index/encoding/building/counting-sort';
import { Triples } from '../../../../src/index/encoding/building/triples';

test('rows are grouped by key in their first order, and an unused key has no rows', async () => {
  const rows = new Triples();
  [2, 0, 2, 0].forEach((key, row) => rows.add(key, 10 + row, -1 - row));
  const { columns, starts } = await groupByKey(rows, 4, new Pacer());
  expect(columns.map((column) => [...column])).toEqual([
    [11, 13, 10, 12],
    [-2, -4, -1, -3],
  ]);
  expect([...starts]).toEqual([0, 2, 2, 4, 4]);
});

test('the order holds for more rows than one step takes', async () => {
  const rows = new Triples();
  for (let row = 0; row < 600_000; row++) rows.add(row % 2, row, 0);
  const { columns, starts } = await groupByKey(rows, 2, new Pacer());
  expect([...starts]).toEqual([0, 300_000, 600_000]);
  expect(
    columns[0].findIndex((row, i) => row !== (i % 300_000) * 2 + Math.floor(i / 300_000)),
  ).toBe(-1);
});
