import { expect, test } from 'vitest';
import { Pacer } from '../../../../src/async/pacer';
import { openSegment, range } from '../../../support/contexts.mjs';
import { random, seeds } from '../../../support/random.mjs';

const LONG = 'x'.repeat(500);
const SCALARS = [null, 0, 1, '1', '', 'null', true, { d: 1 }, { n: 'NaN' }, `${LONG}a`, `${LONG}b`];

const attributesOf = async (values) =>
  (
    await openSegment(
      values.map((a) => ({ text: 'rye', attributes: { other: 1, ...(a !== undefined && { a }) } })),
    )
  ).attributes;

test.each(seeds(2))(
  'rare and common values lead to their records, and back (seed %i)',
  async (seed) => {
    const { some, pick, below } = random(seed);
    const rare = (n) => (n % 2 ? `rare ${n}` : `${LONG}${n}`);
    for (const count of [1, 32, 33, 2000]) {
      // In the largest segment the rare values are stored as gaps, and the common ones as bitmaps.
      const scalar = () => (below(3) === 0 ? rare(below(200)) : pick(SCALARS));
      const values = range(count).map(() =>
        pick([scalar, scalar, () => some(0, 3, scalar), () => undefined])(),
      );
      const attributes = await attributesOf(values);
      const held = values.map((value) =>
        [value ?? null].flat().map((item) => JSON.stringify(item)),
      );
      const lists = [
        [],
        ['absent'],
        ...SCALARS.map((item) => [item]),
        ...range(60).map(() => some(1, 3, scalar)),
      ];
      for (const items of lists) {
        const wanted = items.map((item) => JSON.stringify(item));
        const expected = range(count).filter((record) =>
          held[record].some((item) => wanted.includes(item)),
        );
        expect([...attributes.recordsWith('a', items).toArray()]).toEqual(expected);
      }
      const column = await attributes.column('a')?.decode(new Pacer());
      expect(range(count).map((record) => column?.values.at(column.codes[record]))).toEqual(values);
    }
  },
);

test('null finds a missing attribute and a null item, but no empty array', async () => {
  const attributes = await attributesOf([null, undefined, [], [1, null], 0]);
  expect([...attributes.recordsWith('a', [null]).toArray()]).toEqual([0, 1, 3]);
});

test('an attribute that no record has is null in all, and has no column', async () => {
  const attributes = await attributesOf([1, 2]);
  expect([...attributes.recordsWith('b', [null]).toArray()]).toEqual([0, 1]);
  expect([attributes.recordsWith('b', [1]).size, attributes.column('b')]).toEqual([0, undefined]);
});

test('a record whose array repeats a rare value is listed once', async () => {
  const attributes = await attributesOf([['x', 'x'], ...range(2000), ['x', 1, 'x']]);
  const records = attributes.recordsWith('a', ['x']);
  expect([records.size, ...records.toArray()]).toEqual([2, 0, 2001]);
});
