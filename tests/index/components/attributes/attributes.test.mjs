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

async function valuesIn(attributes, records) {
  const column = await attributes.column('a')?.load(Int32Array.from(records), new Pacer());
  return records.map((record) => column?.values.at(column.codes.at(record)));
}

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
      expect(await valuesIn(attributes, range(count))).toEqual(values);
    }
  },
);

const KINDS = {
  numbers: (n) => n / 4 - 9,
  dates: (n) => ({ d: n * 1000 }),
  'numbers and nulls': (n) => (n % 5 ? n : null),
  'numbers and dates': (n) => (n % 2 ? n : { d: n }),
  'dates and texts': (n) => (n % 2 ? `text ${n}` : { d: n }),
  'long texts': (n) => `${n}`.repeat(n % 90 ? 1 : 9000),
};

test.each(Object.keys(KINDS).flatMap((kind) => [1, 3, 40].map((every) => [kind, every])))(
  'a column of %s that one record in %i has gives the values and numbers of any few',
  async (kind, every) => {
    const { some, below } = random(every);
    const values = range(900).map((n) => (n % every ? undefined : KINDS[kind](below(700))));
    const attributes = await attributesOf(values);
    const hasNumber = values.some((value) => typeof value === 'number');
    const numberOf = (value) =>
      hasNumber ? (typeof value === 'number' ? value : NaN) : (value?.d ?? NaN);
    for (const records of range(30).map(() => some(0, 9, () => below(900)))) {
      const own = records.map((record) => values[record]);
      expect(await valuesIn(attributes, records)).toEqual(own);
      const { codes, numbers, areDates } = await attributes
        .column('a')
        .load(Int32Array.from(records), new Pacer());
      expect(records.map((record) => numbers.floatAt(codes.at(record)))).toEqual(own.map(numberOf));
      expect(areDates).toBe(!hasNumber);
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
