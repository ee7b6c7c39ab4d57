import sumBy from 'lodash/sumBy';
import { describe, expect, test } from 'vitest';
import { bases, fill, found, marks, open, steady, TINY_PAGES } from '../../support/engines.mjs';
import { numbered, openSemantic, vectorOf } from '../../support/meaning.mjs';

const SHOP = {
  shots: 'Canine vaccination schedule',
  puppy: 'Training a puppy',
  car: 'Used sedan QX-8',
  truck: 'Used vehicle QX-9',
  bread: 'Sourdough for beginners',
};

async function embedded(records, options, platform) {
  const { engine } = await openSemantic(options, platform);
  await (Array.isArray(records) ? engine.addMany(records) : fill(engine, records));
  await engine.embedded();
  return engine;
}

describe('ranking', () => {
  test('a record is found by its meaning, without any of the words', async () => {
    const engine = await embedded(SHOP);
    const answer = await engine.search('when should my dog get shots');
    expect(answer).toMatchObject({ total: 2, stats: { semantic: 'used' } });
    expect(answer.results.map(({ base }) => base)).toEqual(['shots', 'puppy']);
  });

  test('a few weak records that are alike do not pull the ranking away from the nearest', async () => {
    const vectors = { maternity: [1, 0, 0], leave: [0.6, 0.8, 0], weak: [0.4, 0, 0.9] };
    const embed = (texts) => texts.map((text) => vectors[text]);
    const records = { best: 'leave', a: 'weak', b: 'weak', c: 'weak' };
    const engine = await embedded(records, { semantic: { embed } });
    const { total, results } = await engine.search('maternity');
    expect([total, results[0].base]).toEqual([4, 'best']);
  });

  test('the option moves the share from words alone to meaning alone', async () => {
    const engine = await embedded({ words: 'annual schedule', meaning: 'canine jab' });
    const at = (semantic) => bases(engine, 'dog shots schedule', { semantic });
    expect(await at(false)).toEqual(['words']);
    expect(await at(0)).toEqual(['words']);
    expect(await at(0.2)).toEqual(['words', 'meaning']);
    expect(await at(true)).toEqual(['meaning', 'words']);
    expect(await at(1)).toEqual(['meaning', 'words']);
  });

  test('reasons and documents add up to the score, with meaning as one reason', async () => {
    const engine = await embedded({
      both: { title: 'Dog', body: 'Every puppy needs a jab', attributes: { stars: 4 } },
      meaning: { title: 'Hound', body: 'Vaccine days', attributes: { stars: 1 } },
    });
    for (const semantic of [0.3, 0.7, 1]) {
      const boost = [{ attribute: 'stars', pivot: 2 }];
      const { results } = await engine.search('dog shots', { boost, semantic });
      expect(results).toHaveLength(2);
      for (const { score, reasons, subDocs } of results) {
        expect(sumBy(reasons, 'score')).toBeCloseTo(score, 4);
        expect(sumBy(Object.values(subDocs), 'score')).toBeCloseTo(score, 4);
        expect(reasons.find(({ kind }) => kind === 'meaning').similarity).toBeGreaterThan(0.8);
      }
    }
  });

  test.each([
    ['a title', 'annual schedule'],
    ['its beginning', 'annual sched'],
    ['a typo in it', 'annual shcedule'],
  ])('%s comes first, though another record is nearer', async (_, phrase) => {
    const embed = (texts, { kind }) =>
      texts.map((text) => vectorOf(kind === 'query' ? 'dog' : text));
    const records = { named: 'Annual schedule', near: 'Puppy' };
    const engine = await embedded(records, { semantic: { embed } });
    expect(await bases(engine, phrase)).toEqual(['named', 'near']);
  });

  test('having the words of a question by chance does not beat answering it', async () => {
    const chance = `A vaccination fund. ${'The committee met again in spring. '.repeat(30)} A dog.`;
    const embed = (texts) =>
      texts.map((text) => vectorOf(/fund|committee/.test(text) ? 'car' : text));
    const engine = await embedded({ chance, answer: 'canine jab' }, { semantic: { embed } });
    expect(await bases(engine, 'when is the vaccination of a dog')).toEqual(['answer', 'chance']);
  });

  test('true asks for meaning where the engine uses none by default', async () => {
    const engine = await embedded({ a: 'puppy' }, { semantic: { share: 0 } });
    expect([await bases(engine, 'dog'), await bases(engine, 'dog', { semantic: true })]).toEqual([
      [],
      ['a'],
    ]);
  });

  test('a record that has no vector yet keeps the score of its words', async () => {
    const { engine, asked } = await openSemantic();
    await fill(engine, { old: 'puppy' });
    await engine.embedded();
    asked.before = (_, kind) => (kind === 'document' ? Promise.reject(new Error('No')) : undefined);
    await fill(engine, { new: 'dog' });
    const [plain] = (await engine.search('dog', { semantic: false })).results;
    const { results, stats } = await engine.search('dog');
    expect(results).toMatchObject([{ base: 'new', score: plain.score }, { base: 'old' }]);
    expect(stats.semantic).toBe('partial');
  });
});

describe('what counts as found', () => {
  test('nonsense finds nothing', async () => {
    expect((await (await embedded(SHOP)).search('qzxv wplmt')).total).toBe(0);
  });

  /** Every phrase is just so similar to each of so many items. */
  const itemsAt = (similarity, count) => {
    const item = [similarity, Math.sqrt(1 - similarity ** 2)];
    const embed = (texts, { kind }) => texts.map(() => (kind === 'query' ? [1, 0] : item));
    return embedded(
      numbered(count, (i) => `item ${i}`),
      { semantic: { embed } },
    );
  };

  test('among many records, a phrase without a word of the index must be nearer than chance', async () => {
    const [few, many] = [await itemsAt(0.3, 5), await itemsAt(0.3, 1000)];
    expect((await few.search('ukulele')).total).toBe(5);
    expect((await many.search('ukulele')).total).toBe(0);
    expect((await many.search('the ukulele')).total).toBe(0);
    expect((await many.search('item ukulele')).results[0].reasons.at(-1).kind).toBe('meaning');
  });

  test('in English, a word that the dictionary lacks must be nearer than one that it has', async () => {
    const [far, near] = [await itemsAt(0.35, 5), await itemsAt(0.45, 5)];
    expect((await far.search('kowabi')).total).toBe(0);
    expect((await far.search('kowabi', { language: 'german' })).total).toBe(5);
    expect((await near.search('kowabi')).total).toBe(5);
  });

  test('a word that nobody could say must be nearer still', async () => {
    const engine = await itemsAt(0.5, 10);
    const totalOf = async (phrase) => (await engine.search(phrase)).total;
    expect([await totalOf('transplants'), await totalOf('the nightmare of offspring')]).toEqual([
      10, 10,
    ]);
    expect([await totalOf('sdfgh'), await totalOf('the kjvb of offspring')]).toEqual([0, 0]);
  });

  test('an unknown word must stand out where all records are near to it', async () => {
    const totalIf = async (others) => {
      const similar = (text) => (text === 'item 0' ? 0.5 : others);
      const embed = (texts, { kind }) =>
        texts.map((text) =>
          kind === 'query' ? [1, 0] : [similar(text), Math.sqrt(1 - similar(text) ** 2)],
        );
      const engine = await embedded(
        numbered(30, (i) => `item ${i}`),
        { semantic: { embed } },
      );
      return (await engine.search('kowabi')).total;
    };
    expect([await totalIf(0.1), await totalIf(0.3)]).toEqual([1, 0]);
  });

  test.each([
    ['QX-8', {}],
    ['Canine Miller', {}],
    ['"canine vaccination"', {}],
    ['-puppy', { browse: true }],
    ['dog training', { exact: true }],
  ])('%s with %j is answered as without meaning', async (phrase, options) => {
    const [engine, plain] = [await embedded(SHOP), await fill(await open(), SHOP)];
    const answer = await engine.search(phrase, options);
    expect(steady(answer)).toEqual(steady(await plain.search(phrase, options)));
    expect(answer.stats.semantic).toBe('skipped');
  });

  test('quotations, negations and match hold for what meaning finds', async () => {
    const engine = await embedded(SHOP);
    expect(await found(engine, 'dog')).toEqual(['puppy', 'shots']);
    expect(await found(engine, 'dog -training')).toEqual(['shots']);
    expect(await found(engine, 'dog "vaccination schedule"')).toEqual(['shots']);
    expect(await found(engine, 'dog training', { match: 'all' })).toEqual([]);
    expect(await found(engine, 'dog training', { match: 'most' })).toEqual(['puppy']);
    expect(await found(engine, 'training -puppy', { match: 'most' })).toEqual([]);
    expect(await found(engine, 'dog hound', { match: 'most' })).toEqual(['puppy', 'shots']);
  });

  test('nothing further off takes the place of what a negation drops', async () => {
    const vectors = { drill: [1, 0], 'cordless drill': [0.9, 0.4], 'truck driver': [0.3, 0.95] };
    const embed = (texts) => texts.map((text) => vectors[text]);
    const records = { drill: 'cordless drill', driver: 'truck driver' };
    const engine = await embedded(records, { semantic: { embed } });
    expect(await found(engine, 'drill')).toEqual(['drill']);
    expect(await found(engine, 'drill -cordless')).toEqual([]);
    expect(await found(engine, 'drill -cordless', { match: 'most' })).toEqual([]);
    expect(await found(engine, 'drill', { excludes: ['drill'] })).toEqual(['driver']);
  });

  test('types, paths and excludes hold too', async () => {
    const { engine } = await openSemantic();
    await engine.addMany([
      { base: 1, type: 'post', path: 'body', text: 'puppy' },
      { base: 2, type: 'note', path: 'body', text: 'hound' },
      { base: 3, type: 'note', path: 'tag', text: 'kennel' },
    ]);
    await engine.embedded();
    expect(await found(engine, 'dog', { types: ['note'] })).toEqual([2, 3]);
    expect(await found(engine, 'dog', { paths: ['body'] })).toEqual([1, 2]);
    expect(await found(engine, 'dog', { excludes: [2] })).toEqual([1, 3]);
  });

  test('text outside the paths finds nothing, also where it shares a passage', async () => {
    const engine = await embedded({ a: { name: 'Customer number one', notes: 'puppy' } });
    expect(await found(engine, 'dog', { paths: ['name'] })).toEqual([]);
    expect(await found(engine, 'dog', { paths: ['name', 'notes'] })).toEqual(['a']);
  });

  test('total, facets, refinements and pages agree', async () => {
    const engine = await embedded(
      numbered(
        400,
        (i) => `${i % 20 === 0 ? 'dog' : 'puppy'} n${i}`,
        (i) => ({ lot: i % 3 }),
      ),
    );
    const { total, facets } = await engine.search('dog', { facets: ['lot'] });
    const paged = [];
    for (let offset = 0; offset < 400; offset += 50)
      paged.push(...(await bases(engine, 'dog', { offset, limit: 50 })));
    expect(total).toBeGreaterThanOrEqual(100);
    expect(total).toBeLessThanOrEqual(120);
    expect([new Set(paged).size, paged.length]).toEqual([total, total]);
    expect(sumBy(facets.lot, 'count')).toBe(total);
    for (const { value, count } of facets.lot)
      expect((await engine.search('dog', { refine: { lot: [value] } })).total).toBe(count);
  });
});

describe('restrictions and filters', () => {
  const crowd = numbered(
    900,
    (i) => `${i % 2 ? 'puppy' : 'hound jab'} n${i} m${i % 7}`,
    (i) => ({ owner: i % 5 < 3 ? 'ada' : 'bo' }),
  );

  test('they apply before the nearest are picked', async () => {
    const own = { base: 'own', text: 'kennel bakery sedan', attributes: { owner: 'cy' } };
    const engine = await embedded([...crowd, own]);
    expect(await bases(engine, 'dog', { limit: 1000 })).not.toContain('own');
    expect(await bases(engine.restrict({ owner: 'cy' }), 'dog')).toEqual(['own']);
    expect(await bases(engine, 'dog', { filter: { owner: 'cy' } })).toEqual(['own']);
  });

  test('neither hidden records nor the layout of segments change an answer', async () => {
    const alone = await embedded(crowd.filter(({ attributes }) => attributes.owner === 'ada'));
    const tuning = { ...TINY_PAGES, segmentRecords: 200, packMillis: 0 };
    const shared = (await embedded(crowd.toReversed(), {}, { tuning })).restrict({ owner: 'ada' });
    for (const phrase of ['dog', 'dog shots m3', 'puppy car', 'qzxv']) {
      const [a, b] = await Promise.all(
        [alone, shared].map((e) => e.search(phrase, { limit: 200 })),
      );
      expect(steady(b)).toEqual(steady(a));
    }
    const [a, b] = await Promise.all([alone, shared].map((e) => e.similar({ base: 0 })));
    expect(steady(b)).toEqual(steady(a));
  });
});

describe('long texts', () => {
  const filler = 'The committee met again and nothing was decided. '.repeat(200);
  const needle = 'Every puppy needs its vaccine.';

  test('a passage deep inside is found, and is the snippet', async () => {
    const body = `${filler}${needle} ${filler}`;
    const engine = await embedded({ long: { title: 'Minutes', body }, other: filler });
    const { results } = await engine.search('dog shots', { excerpt: true, title: true });
    expect(results).toMatchObject([{ base: 'long', title: { text: 'Minutes' } }]);
    const { text, passage } = results[0].excerpt;
    expect(text).toContain(needle);
    expect(body.slice(passage.start, passage.start + text.length)).toBe(text);
    expect(text.length).toBeLessThanOrEqual(600);
  });

  test('a stray word elsewhere does not take the snippet, but all the words do', async () => {
    const engine = await embedded({ long: `An annual report. ${filler}${needle} ${filler}` });
    const first = async (phrase) => (await engine.search(phrase)).results[0];
    expect((await first('annual dog shots')).subDocs['text-1'].snippet.text).toContain(needle);
    expect(marks(await first('annual report'))).toEqual(['annual', 'report']);
  });
});

describe('similar', () => {
  test('it gives the nearest other records, with the options of a search', async () => {
    const engine = await embedded({
      a: { text: 'puppy jab', attributes: { lot: 1 } },
      b: { text: 'hound vaccine', attributes: { lot: 1 } },
      c: { text: 'kennel', attributes: { lot: 2 } },
      d: { text: 'sedan', attributes: { lot: 2 } },
    });
    const answer = await engine.similar({ base: 'a' }, { facets: ['lot'] });
    expect(answer.results.map(({ base }) => base)).toEqual(['b', 'c']);
    expect(answer.results[0].score).toBeCloseTo(1, 2);
    expect(answer.facets.lot).toHaveLength(2);
    const filtered = await engine.similar({ base: 'a' }, { filter: { lot: 2 } });
    expect(filtered.results).toMatchObject([{ base: 'c' }]);
    expect((await engine.similar({ base: 'd' }, { facets: ['lot'] })).total).toBe(0);
  });

  test('a record of another type with the same base is another record', async () => {
    const engine = await embedded(['post', 'note'].map((type) => ({ base: 1, type, text: 'dog' })));
    expect((await engine.similar({ type: 'post', base: 1 })).results).toMatchObject([
      { type: 'note' },
    ]);
  });

  test('a hidden record is like one that is not there', async () => {
    const engine = await embedded({
      secret: { text: 'puppy', attributes: { owner: 'bo' } },
      own: { text: 'hound', attributes: { owner: 'ada' } },
    });
    const ada = engine.restrict({ owner: 'ada' });
    for (const base of ['secret', 'absent'])
      expect(await ada.similar({ base })).toMatchObject({
        total: 0,
        stats: { semantic: 'skipped' },
      });
    expect((await ada.similar({ base: 'own' })).total).toBe(0);
  });
});
