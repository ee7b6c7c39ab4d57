import { expect, test } from 'vitest';
import { TailIndex } from '../../src/index/tail';
import { buildOptions, lineOf, range, readerOf } from '../support/contexts.mjs';
import { random, seeds } from '../support/random.mjs';

const liveLines = (segment) =>
  range(segment.count)
    .filter((record) => !segment.deleted.has(record))
    .map((record) => readerOf(segment).line(record));
const tailOf = (count) => new Map(range(count).map((base) => [`${base}`, lineOf('rye', base)]));

test.each(seeds(2))(
  'a few segments hold just the lines of the tail, and older ones stay whole (seed %i)',
  async (seed) => {
    const { below, pick } = random(seed);
    const index = new TailIndex(buildOptions());
    const tail = new Map();
    const history = [];
    for (let step = 0; step < 150; step++) {
      const base = below(40);
      if (below(4) === 0) tail.delete(`${base}`);
      else tail.set(`${base}`, lineOf(pick(['rye', 'oat']), base));
      history.push([await index.segmentsFor(new Map(tail)), [...tail.values()].sort()]);
    }
    for (const [segments, lines] of history) {
      expect(segments.flatMap(liveLines).sort()).toEqual(lines);
      expect(segments.length).toBeLessThanOrEqual(5);
    }
  },
);

test('one more write indexes one record, and a flush leaves no segment', async () => {
  const index = new TailIndex(buildOptions());
  const [first] = await index.segmentsFor(tailOf(50));
  expect(await index.segmentsFor(tailOf(51))).toMatchObject([{ id: first.id }, { count: 1 }]);
  expect(await index.segmentsFor(new Map())).toEqual([]);
});
