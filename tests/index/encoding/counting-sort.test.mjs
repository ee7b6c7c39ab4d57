import { expect, test } from 'vitest';
import { Pacer } from '../../../src/async/pacer';
import { groupByKey } from '../../../src/index/encoding/counting-sort';

test('rows are grouped by key in their first order, and an unused key has no rows', async () => {
  const unsorted = [Int32Array.of(10, 11, 12, 13), Int32Array.of(-1, -2, -3, -4)];
  const { columns, starts } = await groupByKey(Int32Array.of(2, 0, 2, 0), 4, unsorted, new Pacer());
  expect(columns.map((column) => [...column])).toEqual([
    [11, 13, 10, 12],
    [-2, -4, -1, -3],
  ]);
  expect([...starts]).toEqual([0, 2, 2, 4, 4]);
});

test('the order holds for more rows than one step takes', async () => {
  const rows = new Int32Array(600_000).map((_, row) => row);
  const { columns, starts } = await groupByKey(
    rows.map((row) => row % 2),
    2,
    [rows],
    new Pacer(),
  );
  expect([...starts]).toEqual([0, 300_000, 600_000]);
  expect(
    columns[0].findIndex((row, i) => row !== (i % 300_000) * 2 + Math.floor(i / 300_000)),
  ).toBe(-1);
});
