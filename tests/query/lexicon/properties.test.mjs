import { expect, test } from 'vitest';
import { range } from '../../support/contexts.mjs';
import { bases, found, open, steady, TINY_PAGES } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';

/** Made-up words that are near to each other, and the ways in which people type them. */
function typist(seed) {
  const { below, pick, some } = random(seed);
  const syllable = () => pick([...'bkmprt']) + pick([...'aiou']);
  const vocabulary = range(120).map(() => some(2, 4, syllable).join(''));
  const word = () => vocabulary[Math.min(below(120), below(120))];
  const slip = (own) => {
    const at = 1 + below(own.length - 2);
    const other = pick(['', own[at].repeat(2), pick([...'elns'])]);
    return own.slice(0, at) + other + own.slice(at + 1);
  };
  const small = () => pick(['the', 'of']);
  const ways = [
    word,
    word,
    () => slip(word()),
    () => word().slice(0, 3),
    () => word() + word(),
    small,
  ];
  const specs = (count, attributes) =>
    range(count).flatMap((n) => {
      const own = {
        base: `${attributes ? 'hidden' : ''}${n}`,
        attributes: attributes ?? { n: n % 3 },
      };
      return [
        { ...own, path: 'title', text: some(1, 3, word).join(' ') },
        { ...own, path: 'text', text: some(2, 8, () => pick([word, word, small])()).join(' ') },
      ];
    });
  const phrase = () => [pick(ways.slice(0, -1))(), ...some(0, 2, () => pick(ways)())].join(' ');
  return { below, pick, some, syllable, slip, specs, phrase };
}

async function engineWith(specs, tuning) {
  const engine = await open({ weights: { title: 3 } }, { tuning });
  await engine.addMany(specs);
  return engine;
}

const ALL = { limit: 1000 };

test.each(seeds(2))('a beginning finds every word that it begins (seed %i)', async (seed) => {
  const { below, pick, some, syllable } = typist(seed);
  const names = range(200).map(() => [some(3, 4, syllable).join(''), pick(['welsh', 'young'])]);
  const engine = await engineWith(names.map((name, base) => ({ base, text: name.join(' ') })));
  for (const [first, last] of names.slice(0, 30)) {
    const beginning = first.slice(0, 1 + below(5));
    const begun = range(200).filter(
      (n) => names[n][0].startsWith(beginning) && names[n][1] === last,
    );
    for (const phrase of [`${beginning} ${last}`, `${last} ${beginning}`]) {
      const results = await bases(engine, phrase, { ...ALL, match: 'all' });
      expect(results, phrase).toEqual(expect.arrayContaining(begun));
    }
  }
});

test.each(seeds(2))('a rare word finds a far commoner near spelling (seed %i)', async (seed) => {
  const { some, slip, syllable } = typist(seed);
  for (let round = 0; round < 5; round++) {
    const right = `${some(3, 4, syllable).join('')}k`;
    const wrong = slip(right);
    const engine = await engineWith(range(100).map((base) => ({ base, text: `a ${right}` })));
    for (const count of [0, 1, 2, 3, 4, 5]) {
      if (count > 0) await engine.add({ base: `wrong${count}`, text: `a ${wrong}` });
      const results = await bases(engine, wrong, ALL);
      expect(results, `${count} × ${wrong}`).toHaveLength(100 + count);
      expect(results.slice(0, count).filter(Number.isInteger)).toEqual([]);
    }
  }
});

test.each(seeds(2))('a word that finds nothing changes no result (seed %i)', async (seed) => {
  const { below, specs, phrase } = typist(seed);
  const engine = await engineWith(specs(150));
  for (let round = 0; round < 60; round++) {
    const words = phrase().split(' ');
    const expected = await bases(engine, words.join(' '));
    const longer = words.toSpliced(below(words.length + 1), 0, 'xq7zzv9').join(' ');
    // Stop words are searched only in a phrase that has nothing else.
    if (expected.length > 0) expect(await bases(engine, longer), longer).toEqual(expected);
  }
});

test.each(seeds(2))('a filter changes no reading, and no score (seed %i)', async (seed) => {
  const { pick, specs, phrase } = typist(seed);
  const engine = await engineWith(specs(150));
  const scored = ({ results }) => results.map(({ base, score }) => [base, score]);
  for (let round = 0; round < 60; round++) {
    const [text, options] = [phrase(), { ...ALL, loose: pick(['always', 'fallback']) }];
    const whole = await engine.search(text, options);
    const part = await engine.search(text, { ...options, filter: { n: 1 } });
    expect(part.corrections, text).toEqual(whole.corrections);
    expect(scored(part), text).toEqual(scored(whole).filter(([base]) => base % 3 === 1));
  }
});

test.each(seeds(2))('no answer depends on segments or hidden records (seed %i)', async (seed) => {
  const { pick, specs, phrase } = typist(seed);
  const visible = specs(120);
  const hidden = [
    ...specs(60, { hidden: true }),
    ...typist(seed + 100).specs(200, { hidden: true }),
  ];
  const plain = await engineWith(visible);
  const mixed = await open({ weights: { title: 3 } }, { tuning: TINY_PAGES });
  for (let from = 0; from < visible.length; from += 40) {
    await mixed.addMany(visible.slice(from, from + 40));
    await mixed.addMany(
      hidden.splice(0, 90).map((spec) => ({ ...spec, base: `${from}${spec.base}` })),
    );
  }
  const view = mixed.restrict({ hidden: { $ne: true } });
  for (let round = 0; round < 60; round++) {
    const text = phrase();
    const options = { match: pick(['any', 'most', 'all']), loose: pick(['always', 'fallback']) };
    expect(steady(await view.search(text, options)), text).toEqual(
      steady(await plain.search(text, options)),
    );
    expect(await view.suggest(text), text).toEqual(await plain.suggest(text));
  }
});

test('an initial finds everyone whose name begins so, even if it is a stop word', async () => {
  const firsts = ['Ada', 'Alan', 'Jade', 'Jamal', 'Jan', 'Jill', 'Joel', 'John', 'Josh', 'Tom'];
  const engine = await engineWith(firsts.map((base) => ({ base, text: `${base} Welsh` })));
  expect(await found(engine, 'j welsh', { match: 'all' })).toEqual(firsts.slice(2, -1));
  expect((await bases(engine, 'a welsh')).slice(0, 2).sort()).toEqual(['Ada', 'Alan']);
});
