import { expect, test } from 'vitest';
import { Arena, Slabs } from '../../../src/index/encoding/arena';
import { random, seeds } from '../../support/random.mjs';

test.each(seeds(2))(
  'arrays of any sizes never overlap, also in memory used before (seed %i)',
  (seed) => {
    const { some, pick } = random(seed);
    const arena = new Arena(new Slabs(), () => {});
    for (let round = 0; round < 3; round++) {
      const lengths = some(40, 40, () => pick([0, 1, 3, 5000, 100_001]));
      const arrays = lengths.map((length, i) =>
        pick([arena, arena.tables])[pick(['ints', 'floats'])](length).fill(i),
      );
      expect(arrays.map((array, i) => array.filter((value) => value === i).length)).toEqual(
        lengths,
      );
      arena.clear();
    }
  },
);

test('an arena that is cleared uses its memory again', () => {
  const slabs = new Slabs();
  const arena = new Arena(slabs);
  const sizes = [1, 2, 3].map(() => {
    arena.ints(5);
    arena.floats(2_000_000);
    arena.clear();
    return slabs.byteLength;
  });
  expect(sizes[2]).toBe(sizes[0]);
});

test('its meter hears of all but the tables, before they are taken and when they are given back', () => {
  const heard = [];
  const slabs = new Slabs();
  const arena = new Arena(slabs, (bytes) => {
    if (bytes > 1000) throw new Error('too much');
    heard.push(bytes);
  });
  const { byteLength } = slabs;
  arena.ints(3);
  arena.tables.ints(500);
  expect([...arena.copy(Int32Array.of(7, 8, 9), 2)]).toEqual([7, 8]);
  expect(() => arena.floats(1_000_000)).toThrow('too much');
  arena.clear();
  expect([heard, slabs.byteLength]).toEqual([[12, 8, -20], byteLength]);
});

test('slabs that have shrunk keep what fits, and grow again', () => {
  const slabs = new Slabs();
  const arena = new Arena(slabs);
  for (let i = 0; i < 8; i++) arena.bytes(1_000_000);
  arena.clear();
  slabs.shrinkTo(3_000_000);
  expect(slabs.byteLength).toBeGreaterThan(1_000_000);
  expect(slabs.byteLength).toBeLessThanOrEqual(3_000_000);
  expect(arena.bytes(5_000_000)).toHaveLength(5_000_000);
});
