import groupBy from 'lodash/groupBy';
import uniqBy from 'lodash/uniqBy';
import { expect, test } from 'vitest';
import { open, TINY_PAGES } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';

test.each(seeds(2))(
  'groups are the whole list of results, dealt out by value (seed %i)',
  async (seed) => {
    const { pick, some, below } = random(seed);
    const engine = await open({}, { tuning: TINY_PAGES });
    for (let base = 0; base < 120; base++) {
      const room = pick([
        {},
        { room: null },
        { room: ['a', 'b'] },
        { room: below(6) },
        { room: below(6) },
      ]);
      await engine.add({
        base,
        type: pick(['post', 'card', 'person']),
        text: some(1, 4, () => pick(['rye', 'bread', 'spelt', 'oven'])).join(' '),
        attributes: { ...room, at: below(20), thread: below(30) },
      });
    }
    for (let i = 0; i < 40; i++) {
      const phrase = pick(['rye', 'spelt bread', '']);
      const options = {
        browse: true,
        ...pick([{}, { sort: { at: -1 } }, { sort: { score: 1 } }]),
        ...pick([{}, { refine: { at: { min: 5 } } }]),
      };
      const group = { by: pick(['_type', 'room']), limit: 1 + below(4) };
      const page = { offset: below(3), limit: below(5), ...pick([{}, { distinct: 'thread' }]) };
      const valueOf = ({ type, attributes }) =>
        group.by === '_type' ? type : (attributes.room ?? null);
      const all = await engine.search(phrase, { ...options, limit: 200 });
      const expected = Object.values(groupBy(all.results, (result) => `is ${valueOf(result)}`))
        .map((own) => (page.distinct ? uniqBy(own, 'attributes.thread') : own))
        .map((own) => [
          valueOf(own[0]),
          own.length,
          own.slice(0, group.limit).map(({ base }) => base),
        ])
        .slice(page.offset, page.offset + page.limit);

      const { groups, results, total } = await engine.search(phrase, {
        ...options,
        ...page,
        group,
      });
      expect(
        groups.map((own) => [own.value, own.total, own.results.map(({ base }) => base)]),
      ).toEqual(expected);
      expect(results).toEqual(groups.flatMap((own) => own.results));
      if (!page.distinct) expect(total).toBe(all.total);
    }
  },
);

test.each([
  ['_type', 'group must be an object'],
  [{}, 'group.by must be'],
  [{ by: '$type' }, 'group.by must be the name of an attribute'],
  [{ by: 'a', limit: 0 }, 'group.limit must be'],
  [{ by: 'a', size: 1 }, 'Unknown key "size"'],
  [{ by: 'a', limit: 501 }, 'limit times group.limit is 10020, over limits.pageSize'],
])('the group %j is refused', async (group, message) => {
  await expect((await open()).search('rye', { group })).rejects.toThrow(message);
});
