import { expect, test } from 'vitest';
import { measureDistances, signsOf } from '../../../src/index/vectors/signs';
import { rowOf, StoredVector, unitVectorOf } from '../../../src/index/vectors/vector';
import { seeded } from '../../../bench/speed/queries';

const SIZES = [1, 3, 32, 193, 384, 1536];

function pairOf(dimensions) {
  const below = seeded(dimensions);
  const random = () => unitVectorOf(Array.from({ length: dimensions }, () => below(2000) - 999.5));
  return [random(), random()];
}

test.each(SIZES)('a stored vector of %i dimensions keeps its cosines to two digits', (size) => {
  const [a, b] = pairOf(size);
  const stored = new StoredVector(rowOf(a), 0, size);
  expect(stored.dot(a)).toBeCloseTo(1, 3);
  expect(stored.dot(b)).toBeCloseTo(
    a.reduce((sum, x, i) => sum + x * b[i], 0),
    2,
  );
});

test('a vector of zeros is near to nothing', () => {
  const stored = new StoredVector(rowOf(unitVectorOf([0, 0])), 0, 2);
  expect(stored.dot(unitVectorOf([1, 2]))).toBe(0);
});

test('only the direction counts, however large or small the numbers are', () => {
  for (const scale of [1e-200, 1e200])
    expect(unitVectorOf([3 * scale, 4 * scale])).toEqual(unitVectorOf([3, 4]));
});

test.each(SIZES)('the distance in %i dimensions is the number of signs that differ', (size) => {
  const [a, b] = pairOf(size);
  const signs = Int32Array.from([a, b, a.map((x) => -x)].flatMap((each) => [...signsOf(each)]));
  const distances = new Int32Array(4).fill(-1);
  measureDistances(signsOf(a), signs, Int32Array.of(0, 2, 0, 1), distances, 1, 4);
  expect([...distances]).toEqual([-1, size, 0, a.filter((x, i) => x * b[i] < 0).length]);
});
