import { expect, test } from 'vitest';
import { ByteReader, ByteWriter, fixedWidth, varintSize } from '../../../src/index/encoding/bytes';
import { random, seeds } from '../../support/random.mjs';

test.each([
  [0, 1],
  [127, 1],
  [128, 2],
  [16_383, 2],
  [16_384, 3],
  [2 ** 21, 4],
  [2 ** 28 - 1, 4],
  [2 ** 28, 5],
  [2 ** 31 - 1, 5],
])('the varint %i takes %i bytes', (value, size) => {
  const out = new ByteWriter();
  out.varint(value);
  expect([out.length, varintSize(value), new ByteReader(out.finish()).varint()]).toEqual([
    size,
    size,
    value,
  ]);
});

test('a fixed width is the least that holds the highest number', () => {
  expect([0, 255, 256, 65_535, 65_536, 2 ** 24].map(fixedWidth)).toEqual([1, 1, 2, 2, 3, 4]);
});

test.each(seeds(2))('any mix of values comes back as it was written (seed %i)', (seed) => {
  const { some, pick, below } = random(seed);
  const items = some(500, 600, () =>
    pick([
      () => ['varint', below(2 ** below(31))],
      () => ['int32', below(2 ** 30) * pick([2, -2])],
      () => ['fixed', below(2 ** 24), 3],
      () => ['sizedText', pick(['', 'a', 'é', '米', '😀']).repeat(pick([1, 50, 5000]))],
    ])(),
  );
  const out = new ByteWriter();
  for (const [kind, value, width] of items) out[kind](value, width);
  const input = new ByteReader(out.finish());
  for (const [kind, value, width] of items)
    expect(input[kind](width)).toBe(value === 0 ? 0 : value);
  expect(input.done).toBe(true);
});

test('a section gives the range from which its bytes can be read', () => {
  const out = new ByteWriter();
  out.text('before');
  const range = out.section(() => out.raw(Uint8Array.of(7, 8)));
  out.text('after');
  const input = new ByteReader(out.finish(), ...range);
  expect([range, [...input.raw(2)], input.done]).toEqual([[6, 8], [7, 8], true]);
});

test.each(['varint', 'int32', 'sizedText'])(
  '%s refuses to read past the end of its range',
  (kind) => {
    const out = new ByteWriter();
    out[kind](kind === 'sizedText' ? 'rye' : 1_000_000);
    expect(() => new ByteReader(out.finish(), 0, out.length - 1)[kind]()).toThrow(RangeError);
  },
);
