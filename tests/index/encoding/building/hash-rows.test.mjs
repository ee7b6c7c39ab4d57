import { expect, test } from 'vitest';
import { Pacer } from '../../../../src/async/pacer';
import { HashRows } from '../../../../src/index/encoding/building/hash-rows';
import { random } from '../../../support/random.mjs';

test.each([0, 1, 64, 65, 200_000])(
  '%i rows are sorted by unsigned hash, and equal ones keep their order',
  async (count) => {
    const { below, pick } = random(count + 1);
    const hashes = [0, -1, 2 ** 31 - 1, -(2 ** 31)];
    for (let i = 0; i < 5000; i++) hashes.push(below(2 ** 32) | 0);
    const given = Array.from({ length: count }, (_, i) => {
      const hash = pick(hashes);
      return [hash, ~hash, i];
    });
    const rows = new HashRows();
    for (const row of given) rows.add(...row);
    const sorted = await rows.sort(new Pacer());
    const found = Array.from({ length: sorted.length }, (_, i) => [
      sorted.hash(i),
      sorted.key(i),
      sorted.value(i),
    ]);
    expect(found.join(' ')).toBe(given.sort((a, b) => (a[0] >>> 0) - (b[0] >>> 0)).join(' '));
  },
);

test('keys that share a hash are kept apart', async () => {
  const rows = new HashRows();
  for (let value = 0; value < 6; value++) rows.add(7, value % 2, value);
  const sorted = await rows.sort(new Pacer());
  expect([0, 1, 2, 3, 4, 5].map((i) => `${sorted.key(i)}:${sorted.value(i)}`).join(' ')).toBe(
    '0:0 0:2 0:4 1:1 1:3 1:5',
  );
});
