import { expect, test } from 'vitest';
import { open } from '../../support/engines.mjs';
import { plainScores } from '../../support/oracles/plain-scorer.mjs';
import { random, seeds } from '../../support/random.mjs';

const WORDS =
  'the of a bread breads breadcrumb shortbread rye ryes bake baked baking bakery oven ovens woven theory salt salted basalt apple offer mill millet flour'.split(
    ' ',
  );
const WEIGHTS = { title: 3 };

test.each(seeds(2))(
  'the tuned search returns what the plain scorer returns (seed %i)',
  async (seed) => {
    const { pick, some, below } = random(seed);
    // Earlier words are commoner, so that some lists are long and some short.
    const word = () =>
      WORDS[Math.min(below(WORDS.length), below(WORDS.length), below(WORDS.length * 2))];
    const text = (most) => some(1, most, word).join(' ');
    const records = {};
    const engine = await open(
      { weights: WEIGHTS },
      { tuning: { segmentRecords: seed % 2 ? 700 : 5000 } },
    );
    const spec = (base, path, most) => ({
      base,
      path,
      text: ((records[base] ??= {})[path] = text(most)),
      attributes: { n: base.length + (Number(base.slice(1)) % 3) },
    });
    await engine.addMany(
      Array.from({ length: 1500 }, (_, i) => [
        spec(`r${i}`, 'title', 3),
        spec(`r${i}`, 'body', 14),
      ]).flat(),
    );

    for (let round = 0; round < 80; round++) {
      const changed = `r${below(1600)}`;
      if (round % 3 === 0) await engine.replace(spec(changed, 'body', 60));
      if (round % 3 === 1 && delete records[changed]) await engine.remove({ base: changed });
      const query = {
        words: some(1, pick([1, 2, 4]), () => pick([word(), pick(WORDS)])),
        quoted: below(5) === 0 ? [some(1, 3, word)] : [],
        negated: below(5) === 0 ? [pick(WORDS)] : [],
        all: below(5) === 0,
      };
      if (query.quoted.length + query.negated.length === 0 && below(5) === 0)
        query.words.push(pick(['b', 'ba', 'ov', 'mil']));
      const phrase = [
        ...query.words,
        ...query.quoted.map((q) => `"${q.join(' ')}"`),
        ...query.negated.map((w) => `-${w}`),
      ].join(' ');
      const filtered = below(3) === 0;
      const [offset, limit] = [pick([0, 0, 7]), pick([5, 20, 300])];
      const { results, total } = await engine.search(phrase, {
        match: query.all ? 'all' : 'any',
        offset,
        limit,
        filter: filtered ? { n: 5 } : undefined,
      });

      const { scores: expected, withEveryWord } = plainScores(records, WEIGHTS, query);
      const passes = (base) => !filtered || base.length + (Number(base.slice(1)) % 3) === 5;
      // Words that no record has together are doubted, and the plain scorer makes no guesses.
      if (!withEveryWord.some(passes)) continue;
      for (const base of expected.keys()) if (!passes(base)) expected.delete(base);
      const page = [...expected.values()].sort((a, b) => b - a).slice(offset, offset + limit);
      expect([total, results.length], phrase).toEqual([expected.size, page.length]);
      results.forEach(({ base, score, reasons, subDocs }, i) => {
        const added = (parts) => parts.reduce((sum, part) => sum + part.score, 0);
        for (const other of [
          expected.get(base),
          page[i],
          added(reasons),
          added(Object.values(subDocs)),
        ]) {
          expect(other / score, phrase).toBeCloseTo(1, 5);
        }
      });
    }
  },
);
