import { expect, test } from 'vitest';
import { withDeleted } from '../../../src/index/commit/state';
import { buildLocalSegment } from '../../../src/index/segment/segment-builder';
import { DEFAULT_LIMITS } from '../../../src/model/limits';
import { Workspace } from '../../../src/query/context/workspace';
import { Visibility } from '../../../src/query/filter/visibility';
import { requestOf } from '../../../src/query/request/request';
import { buildOptions, lineOf, range, readerOf, setOf } from '../../support/contexts.mjs';
import { random, seeds } from '../../support/random.mjs';

const COUNT = 200;
const ownerOf = (record) => (record % 50 === 0 ? 'few' : 'many');
const lengthOf = (record) => 1 + (record % 7);

test.each(seeds(2))(
  'a scope sees its live records, whichever were deleted or came back before (seed %i)',
  async (seed) => {
    const { below, pick, some } = random(seed);
    const lines = range(COUNT).map((record) =>
      lineOf(
        { text: 'rye '.repeat(lengthOf(record)), attributes: { owner: ownerOf(record) } },
        record,
      ),
    );
    const built = await buildLocalSegment(lines, buildOptions());
    // What is seen of a segment in memory is not remembered.
    const segment = { ...built, records: { ...built.records, local: undefined } };
    const visibility = new Visibility(1e6);
    let deleted = [];
    for (let i = 0; i < 200; i++) {
      const draw = () => pick([below(COUNT), below(4) * 50]);
      const more = () => [...deleted, draw()];
      const others = () => some(0, 3, draw);
      deleted = pick([more, more, others])();
      const owner = pick(['few', 'many', undefined]);
      const scope = owner && requestOf('', { filter: { owner } }, DEFAULT_LIMITS).filter;
      const reader = readerOf(withDeleted(segment, setOf(deleted)));
      const { visible, totals } = await visibility.of(reader, scope, new Workspace(DEFAULT_LIMITS));
      const expected = range(COUNT).filter(
        (record) => !deleted.includes(record) && (!owner || ownerOf(record) === owner),
      );
      expect([...visible.toArray()]).toEqual(expected);
      expect(totals.length).toBe(expected.reduce((sum, record) => sum + lengthOf(record), 0));
    }
  },
);
