import { expect, test } from 'vitest';
import { Arena } from '../../../src/index/encoding/arena';
import { RecordSet } from '../../../src/index/encoding/record-set';
import { ascending, range, setOf } from '../../support/contexts.mjs';
import { random, seeds } from '../../support/random.mjs';

const listOf = (set) => [...set.toArray()];

test.each([0, 1, 31, 32, 33, 64, 100])(
  'the set of all %i records has those and no more',
  (count) => {
    const all = RecordSet.all(count);
    expect([listOf(all), all.size, all.has(count)]).toEqual([range(count), count, false]);
  },
);

test.each(seeds(2))(
  'sets of any lengths combine and are stored as lists would be (seed %i)',
  (seed) => {
    const { some, pick, below } = random(seed);
    const draw = (end) => ascending(new Set(some(0, pick([3, 200]), () => below(end))));
    for (let i = 0; i < 100; i++) {
      const [a, b] = [draw(pick([40, 2000])), draw(pick([40, 2000]))];
      const [setA, setB] = [setOf(a), setOf(b)];
      const union = RecordSet.none(2000);
      union.addAll(setA);
      union.addAll(setB);
      expect(listOf(union)).toEqual(ascending(new Set([...a, ...b])));
      expect(listOf(setA.with(b))).toEqual(listOf(union));
      expect(listOf(setA.intersect(setB))).toEqual(a.filter((record) => b.includes(record)));
      const listed = RecordSet.fromList(Int32Array.from(a)).intersect(setB);
      expect([listOf(listed), listed.size]).toEqual([
        range(2000).filter((record) => listed.has(record)),
        setA.intersect(setB).size,
      ]);
      expect(setA.hasAll(RecordSet.fromList(Int32Array.from(b)))).toBe(setA.hasAll(setB));
      expect(listOf(setA.minus(setB))).toEqual(a.filter((record) => !b.includes(record)));
      const sides = [[], []];
      setA.forEachDifference(setB, (record, isOwn) => sides[isOwn ? 0 : 1].push(record));
      expect(sides).toEqual([listOf(setA.minus(setB)), listOf(setB.minus(setA))]);
      expect(setA.hasAll(setB)).toBe(b.every((record) => a.includes(record)));
      expect([union.hasAll(setA), setA.pack().unpack().size]).toEqual([true, a.length]);
      const common = union.intersect(setB);
      expect([listOf(common), common.size]).toEqual([b, b.length]);
      expect(setA.placesIn(Int32Array.from(b), b.length).map((i) => b[i])).toEqual(
        listOf(setA.intersect(setB)),
      );
      expect(range(2100).filter((record) => setA.has(record))).toEqual(a);
      expect(listOf(RecordSet.decode(setA.encode()))).toEqual(a);
      expect(listOf(RecordSet.fromBitmap(setA.toBitmap()))).toEqual(a);
      expect(listOf(setA.pack().unpack())).toEqual(a);
      expect(
        a.filter((record) => !setA.mayHaveBetween(below(record + 1), record + below(70))),
      ).toEqual([]);
    }
  },
);

test('a range far from every record is ruled out', () => {
  const set = setOf([5, 1000]);
  expect([set.mayHaveBetween(200, 800), set.mayHaveBetween(2000, 3000)]).toEqual([false, false]);
});

test('a sparse set is packed as a list, and a dense one as bits', () => {
  const [sparse, dense] = [setOf([1, 3199]), RecordSet.all(3200)];
  expect([sparse.isSparse, sparse.pack().bytes]).toEqual([true, 8]);
  expect([dense.isSparse, dense.pack().bytes]).toEqual([false, 400]);
});

test('a list gets its bits in an arena, whatever was there before', () => {
  const arena = new Arena();
  arena.ints(200).fill(-1);
  arena.clear();
  const set = setOf([1, 3199]).pack().unpack(arena);
  expect(range(3300).filter((record) => set.has(record))).toEqual([1, 3199]);
});

test('the distance between large sets is estimated closely', () => {
  const all = RecordSet.all(64_000);
  const odd = setOf(range(32_000).map((i) => i * 2 + 1));
  expect(all.estimateDistance(all)).toBe(0);
  expect(all.estimateDistance(odd) / 32_000).toBeCloseTo(1, 1);
});
