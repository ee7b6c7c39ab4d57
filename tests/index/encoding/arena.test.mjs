import { expect, test } from 'vitest';
import { Arena } from '../../../src/index/encoding/arena';
import { random, seeds } from '../../support/random.mjs';

test.each(seeds(2))(
  'arrays of any sizes never overlap, also in memory used before (seed %i)',
  (seed) => {
    const { some, pick } = random(seed);
    const arena = new Arena();
    for (let round = 0; round < 3; round++) {
      const release = arena.checkpoint();
      const lengths = some(40, 40, () => pick([0, 1, 3, 5000, 100_001]));
      const arrays = lengths.map((length, i) => arena[pick(['ints', 'floats'])](length).fill(i));
      expect(arrays.map((array, i) => array.filter((value) => value === i).length)).toEqual(
        lengths,
      );
      release();
    }
  },
);

test('a checkpoint takes back later arrays and spares earlier ones', () => {
  const arena = new Arena();
  const kept = arena.ints(3).fill(7);
  const sizes = [1, 2, 3].map(() => {
    const release = arena.checkpoint();
    arena.ints(5).fill(1);
    arena.floats(2_000_000).fill(1);
    release();
    return arena.byteLength;
  });
  expect([...kept]).toEqual([7, 7, 7]);
  expect(sizes[2]).toBe(sizes[0]);
});

test('an arena that has shrunk keeps what fits, and grows again', () => {
  const arena = new Arena();
  const release = arena.checkpoint();
  for (let i = 0; i < 8; i++) arena.bytes(1_000_000);
  release();
  arena.shrinkTo(3_000_000);
  expect(arena.byteLength).toBeGreaterThan(1_000_000);
  expect(arena.byteLength).toBeLessThanOrEqual(3_000_000);
  expect(arena.bytes(5_000_000)).toHaveLength(5_000_000);
});
