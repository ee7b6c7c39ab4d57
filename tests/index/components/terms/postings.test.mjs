import { expect, test } from 'vitest';
import { Arena } from '../../../../src/index/encoding/arena';
import { openSegment, postingsOf, range, setOf } from '../../../support/contexts.mjs';
import { random, seeds } from '../../../support/random.mjs';

test.each([1, 63, 64, 65, 128, 129])(
  'a term in %i documents has a posting for each',
  async (count) => {
    const reader = await openSegment(range(count).map(() => 'oat rye'));
    expect(postingsOf(reader, 'rye')).toEqual(range(count).map((record) => [record, 0, [1]]));
    expect(postingsOf(reader, 'rye', setOf([count - 1]))).toEqual([[count - 1, 0, [1]]]);
  },
);

test.each(seeds(2))('skipping blocks loses no posting and no position (seed %i)', async (seed) => {
  const { some, pick, below } = random(seed);
  const word = () => (below(60) === 0 ? 'spelt' : pick(['rye', 'rye', 'oat']));
  const records = range(900).map(() => some(1, 3, () => some(1, 6, word)));
  const reader = await openSegment(
    records.map((documents) =>
      Object.fromEntries(documents.map((words, place) => [`path${place}`, words.join(' ')])),
    ),
  );
  const subsets = [
    range(900),
    [],
    [0],
    [899],
    range(100).map((i) => i + 400),
    ...range(20).map(() => some(1, 6, () => below(900))),
  ];
  for (const token of ['rye', 'oat', 'spelt']) {
    const all = records
      .flatMap((documents, record) =>
        documents.map((words, place) => [
          record,
          place,
          range(words.length).filter((i) => words[i] === token),
        ]),
      )
      .filter(([, , positions]) => positions.length > 0);
    expect(reader.terms.dictionary.postingCount(reader.terms.dictionary.withToken(token)[0])).toBe(
      all.length,
    );
    for (const subset of subsets)
      expect(postingsOf(reader, token, setOf(subset))).toEqual(
        all.filter(([record]) => subset.includes(record)),
      );
  }
});

test.each([255, 256, 65_535, 65_536])(
  'a position of %i comes back beside small ones',
  async (position) => {
    const reader = await openSegment(['oat rye', `rye ${'oat '.repeat(position - 1)}rye`, 'rye']);
    expect(postingsOf(reader, 'rye')).toEqual([
      [0, 0, [1]],
      [1, 0, [0, position]],
      [2, 0, [0]],
    ]);
  },
);

test('a posting tells whether its document begins with the whole term', async () => {
  const { terms, segment } = await openSegment(['rye oat rye', 'oat rye', 'RyeBread', 'rye++']);
  const leadingEnds = (token) => {
    const list = terms.postings.decode(
      terms.postings.open(terms.dictionary.withToken(token)),
      setOf(range(segment.count)),
      new Arena(),
    );
    const { length, postings, ends } = list.leading;
    return range(length).map((i) => [list.records[postings[i]], ends[i]]);
  };
  expect(leadingEnds('rye')).toEqual([[0, 1]]);
  expect(leadingEnds('ryebread')).toEqual([[2, 2]]);
});

test('whether some records have one of the terms is told for the last block too', async () => {
  const { terms } = await openSegment([...range(200).map(() => 'oat'), 'rye', 'spelt']);
  const wanted = ['oat', 'rye'].flatMap((token) => terms.dictionary.withToken(token));
  const isIn = (record) => terms.postings.hasAny(wanted, setOf([record]), new Arena());
  expect([0, 199, 200, 201].map(isIn)).toEqual([true, true, true, false]);
});
