import { expect, test } from 'vitest';
import { LANGUAGES } from '../../../src/analysis/languages/languages';
import { TotalsCounter } from '../../../src/query/ranking/field-totals';
import { openSegment, range, setOf } from '../../support/contexts.mjs';
import { random, seeds } from '../../support/random.mjs';

test('totals count documents and words by field, and a language goes with its last text', async () => {
  const records = [
    ...range(9).map(() => ({ title: 'rye', body: 'rye oat malt' })),
    { body: 'Brot', language: 'german' },
  ];
  const reader = await openSegment(records);
  const [english, german] = ['english', 'german'].map((name) => 1 << LANGUAGES.indexOf(name));
  const counter = new TotalsCounter(1e6);
  expect(await counter.count(reader, setOf(range(10)))).toMatchObject({
    documentCount: 19,
    documents: [9, 10],
    lengths: [9, 28],
    languages: english | german,
  });
  expect(await counter.count(reader, setOf(range(9)))).toMatchObject({
    documentCount: 18,
    documents: [9, 9],
    lengths: [9, 27],
    languages: english,
  });
});

test.each(seeds(2))('counting by difference equals counting afresh (seed %i)', async (seed) => {
  const { some, pick, below } = random(seed);
  const record = () => ({
    ...Object.fromEntries(some(1, 3, () => [pick(['a', 'b', 'c']), 'rye '.repeat(below(9))])),
    language: below(100) === 0 ? pick(['german', 'french']) : 'english',
  });
  const readers = [
    await openSegment(range(500).map(record)),
    await openSegment(range(500).map(record)),
  ];
  const views = [1, 20, 50, 50, 80, 95, 100].map(
    (share) => new Set(range(500).filter(() => below(100) < share)),
  );
  const counter = new TotalsCounter(1e6);
  for (let i = 0; i < 300; i++) {
    const reader = pick(readers);
    const view = pick(views);
    for (const changed of some(0, 3, () => below(500)))
      if (!view.delete(changed)) view.add(changed);
    const records = setOf([...view]);
    const { columns } = reader;
    const shapes = new Int32Array(columns.shapes.count);
    columns.shapesOf(records.toArray()).tally(records.toArray(), shapes, 1);
    const totals = await counter.count(reader, records);
    expect(totals.length).toBe(
      shapes.reduce((sum, n, i) => sum + n * columns.shapes.lengths[i], 0),
    );
    expect(totals).toEqual(await new TotalsCounter(1e6).count(reader, records));
  }
});
