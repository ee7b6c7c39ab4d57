import { expect, test } from 'vitest';
import { open } from '../../support/engines.mjs';
import { plainScores } from '../../support/oracles/plain-scorer.mjs';
import { random, seeds } from '../../support/random.mjs';

const WORDS =
  'the of a bread breads breadcrumb shortbread rye ryes bake baked baking bakery oven ovens woven theory salt salted basalt apple offer mill millet flour short crumb corn meal cornmeal baker slat'.split(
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
    const slip = (own) => {
      const at = below(own.length);
      const other = pick(['', own[at].repeat(2), pick([...'aerst']), own.charAt(at + 1) + own[at]]);
      return own.slice(0, at) + other + own.slice(at + 1) || own;
    };
    const typed = () =>
      pick([
        word,
        word,
        () => pick(WORDS),
        () => pick(WORDS),
        () => slip(pick(WORDS)),
        () => pick(WORDS).slice(0, 1 + below(5)),
        () => some(2, 3, word).join(''),
        () => slip(word() + word()),
        () => pick(['zzqx', word()]),
      ])();
    const records = {};
    const engine = await open(
      { weights: WEIGHTS },
      { tuning: { segmentRecords: seed % 2 ? 70 : 5000 } },
    );
    const spec = (base, path, most) => ({
      base,
      path,
      text: ((records[base] ??= {})[path] = text(most)),
      attributes: { n: base.length + (Number(base.slice(1)) % 3) },
    });
    await engine.addMany(
      Array.from({ length: 150 }, (_, i) => [
        spec(`r${i}`, 'title', 3),
        spec(`r${i}`, 'body', 8),
      ]).flat(),
    );

    for (let round = 0; round < 70; round++) {
      const changed = `r${below(160)}`;
      if (round % 3 === 0) await engine.replace(spec(changed, 'body', 40));
      if (round % 3 === 1 && delete records[changed]) await engine.remove({ base: changed });
      const query = {
        words: some(1, pick([1, 2, 4]), typed),
        quoted: below(5) === 0 ? [some(1, 3, word)] : [],
        negated: below(5) === 0 ? [pick(WORDS)] : [],
        all: below(5) === 0,
      };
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
        filter: filtered ? { n: 4 } : undefined,
      });

      const expected = plainScores(records, WEIGHTS, query);
      const passes = (base) => !filtered || base.length + (Number(base.slice(1)) % 3) === 4;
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
