import { expect, test } from 'vitest';
import { bases, fill, found, onBothStores, open, steady, TINY_PAGES } from '../support/engines.mjs';
import { random, seeds } from '../support/random.mjs';

const STRANGER = { $or: [{ public: true }, { ownerId: 'stranger' }] };

onBothStores('a restriction', (newStore) => {
  const plans = async () =>
    fill(await open({}, { store: await newStore() }), {
      secret: {
        title: 'merger plan',
        attributes: { ownerId: 'owner', public: false, kind: 'deal' },
      },
      open: { title: 'garden plan', attributes: { ownerId: 'owner', public: true, kind: 'home' } },
    });

  test('hides records from results, counts, facets, suggestions, corrections and the cache', async () => {
    const engine = await plans();
    const [owner, stranger] = [engine.restrict({ ownerId: 'owner' }), engine.restrict(STRANGER)];
    expect((await owner.search('plan', { facets: ['kind'] })).total).toBe(2);
    const answer = await stranger.search('plan', { facets: ['kind'] });
    expect(answer).toMatchObject({
      total: 1,
      cached: false,
      facets: { kind: [{ value: 'home', count: 1 }] },
    });
    expect(Object.keys(answer.stats)).toEqual(['timeMicros', 'language']);
    expect([await owner.suggest('mer'), await stranger.suggest('mer')]).toEqual([['merger'], []]);
    expect((await owner.search('mergre')).corrections).toEqual([{ from: 'mergre', to: 'merger' }]);
    expect(await stranger.search('mergre')).toMatchObject({ total: 0, corrections: [] });
    expect((await stranger.commonTerms()).map(({ token }) => token)).toEqual(['garden', 'plan']);
    expect(await bases(engine.restrict(false), 'plan')).toEqual([]);
  });

  test('can only be narrowed by a filter, and limits what is removed', async () => {
    const stranger = (await plans()).restrict(STRANGER);
    expect(
      await bases(stranger, 'plan', { filter: { $or: [{ public: false }, { public: true }] } }),
    ).toEqual(['open']);
    expect(await bases(stranger, 'plan', { filter: { public: false } })).toEqual([]);
    expect((await stranger.remove({ path: 'title' })).map(({ base }) => base)).toEqual(['open']);
  });
});

test("a type's selector holds for all its records and no others, whatever their attributes say", async () => {
  const engine = await open();
  const add = (type, base, attributes) => engine.add({ type, base, attributes, text: 'plan' });
  await add('message', 'mine', { room: 'a', team: 1 });
  await add('message', 'other room', { room: 'b', team: 1 });
  await add('message', 'disguised', { room: 'b', team: 1, _type: 'person' });
  await add('message', 'other team', { room: 'a', team: 2 });
  await add('card', 'closed', { room: 'a', team: 1 });
  await add('person', 'open', { room: 'b', team: 1 });
  const byType = new Map(Object.entries({ message: { room: 'a' }, card: false }));
  const view = engine.forClient({ team: 1 }, byType);
  expect(await found(view, 'plan')).toEqual(['mine', 'open']);
  expect((await view.remove({ path: '/' })).map(({ base }) => base).sort()).toEqual([
    'mine',
    'open',
  ]);
});

test.each(seeds(3))(
  'answers equal those of an index without the hidden records (seed %i)',
  async (seed) => {
    const { pick, some, below } = random(seed);
    const words =
      'merger merge mercer plan plans plant planet garden warden gardens café cafe cafés data base database userName user name 图书 书馆 图书馆 the'.split(
        ' ',
      );
    const operators = { in: { attribute: 'name' }, n: { attribute: 'n' }, about: { path: '/' } };
    const whole = await open({ operators }, { tuning: TINY_PAGES });
    const visible = await open({ operators });
    for (let base = 0; base < 60; base++) {
      const spec = {
        base,
        type: pick(['post', 'card']),
        text: some(1, 4, () => pick(words)).join(' '),
        language: pick(['en', 'en', 'fr']),
        attributes: {
          public: below(8) === 0,
          n: below(3),
          price: below(50),
          name: pick(words),
          place: [below(9), below(9)],
          at: new Date(below(90) * 86_400_000),
          shelf: `${below(2)}/${below(3)}`,
        },
      };
      await whole.add(spec);
      if (spec.attributes.public) await visible.add(spec);
    }
    const byType = new Map(['post', 'card'].map((type) => [type, { public: true }]));
    const views = [whole.restrict({ public: true }), whole.forClient({}, byType)];
    for (let i = 0; i < 100; i++) {
      const view = pick(views);
      const phrase = some(1, 3, () =>
        pick([pick(words), pick(words).slice(0, 4), `${pick(words)}x`]),
      ).join(' ');
      expect(steady(await view.search(phrase, { facets: ['n'] })), phrase).toEqual(
        steady(await visible.search(phrase, { facets: ['n'] })),
      );
      const circle = { point: [below(9), below(9)], within: pick([undefined, 5e5]) };
      const page = {
        browse: true,
        match: pick(['any', 'most']),
        facets: [
          'n',
          'name',
          { attribute: 'at', by: 'month' },
          { attribute: 'shelf', separator: '/' },
        ],
        ranges: ['price'],
        refine: pick([
          {},
          { n: [below(3)] },
          { price: { max: below(50) } },
          { shelf: [`${below(2)}`] },
          { at: { min: new Date(below(90) * 86_400_000) } },
          { place: circle },
        ]),
        near: pick([undefined, { attribute: 'place', ...circle }]),
        boost: [
          { attribute: 'price', pivot: 9 },
          { filter: { name: /^p/ } },
          { attribute: 'place', point: [0, 0], halfDistance: 1e5 },
        ],
        excerpt: true,
        ...pick([{}, { distinct: 'n' }]),
        ...pick([{}, { group: { by: pick(['name', '_type', '_id']) } }]),
        ...pick([
          {},
          { sort: { name: -1 }, collation: { locale: 'fr' }, missing: 'last' },
          { sort: { distance: 1 } },
        ]),
      };
      const typed = pick([phrase, phrase, '']);
      expect(steady(await view.search(typed, page)), JSON.stringify([typed, page])).toEqual(
        steady(await visible.search(typed, page)),
      );
      expect(await view.suggest(phrase)).toEqual(await visible.suggest(phrase));

      const operator = `${pick(['', '-'])}${pick(['in', 'in', 'about'])}:${pick(words)}`;
      const narrowed = `${typed} ${pick(['', `n:${below(4)}`])} ${operator}`;
      const [own, expected] = [
        await view.search(narrowed, page),
        await visible.search(narrowed, page),
      ];
      expect([steady(own), own.operators], narrowed).toEqual([
        steady(expected),
        expected.operators,
      ]);
      const unfinished = narrowed.slice(0, -below(5) - 1);
      expect(await view.suggest(unfinished), unfinished).toEqual(await visible.suggest(unfinished));
    }
    expect(await views[1].commonTerms()).toEqual(await visible.commonTerms());
  },
);
