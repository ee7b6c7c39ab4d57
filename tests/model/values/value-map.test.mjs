import { expect, test } from 'vitest';
import { ValueMap } from '../../../src/model/values/value-map';

test('keys are one only if MongoDB holds them equal', () => {
  const map = new ValueMap();
  const long = { l: `${2n ** 60n}` };
  const keys = [
    2 ** 60,
    long,
    { l: `${2n ** 60n + 1n}` },
    1,
    '1',
    true,
    null,
    'null',
    [long],
    [2 ** 60],
  ];
  expect(keys.map((key) => map.ensure(key, () => map.size))).toEqual([
    0, 0, 1, 2, 3, 4, 5, 6, 7, 7,
  ]);
});
