import { createCipheriv } from 'node:crypto';
import type { Engine, Spec } from '../../src/create-engine';

/** An awkward input that is inside the limits. It resolves to a few words on what came of it. */
export type Input = (engine: Engine) => Promise<string>;

function* specs(count: number, make: (n: number) => Spec): Generator<Spec> {
  for (let n = 0; n < count; n++) yield make(n);
}

/** A cipher gives seeded noise quickly, so that making the input is no stall of its own. */
function base64(length: number, seed: number): string {
  const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16));
  return noise.update(Buffer.alloc((length * 3) / 4)).toString('base64');
}

async function found(engine: Engine, ...search: Parameters<Engine['search']>): Promise<string> {
  const { total, results, stats } = await engine.search(...search);
  const without = stats.skipped ? `, without ${stats.skipped.join(', ')}` : '';
  return `${total} found, ${results.length} shown${without}`;
}

async function repeats(
  engine: Engine,
  unit: string,
  inText: number,
  phrase: string,
): Promise<string> {
  await engine.add({ base: 1, text: unit.repeat(inText) });
  return found(engine, phrase);
}

/** Searches, writes once more, and searches again. */
async function aroundWrite(engine: Engine, spec: Spec): Promise<string> {
  await engine.search('rye');
  await engine.replace(spec);
  return found(engine, 'rye');
}

async function removeAll(engine: Engine, count: number): Promise<string> {
  await engine.addMany(
    specs(count, (base) => ({ type: 'note', base, text: `short note number ${base}` })),
  );
  return `${(await engine.remove({ type: 'note' })).length} removed`;
}

export const INPUTS: Record<string, Input> = {
  'a quotation of 500 zeros in 100,000': (engine) =>
    repeats(engine, '0 ', 100_000, `"${'0 '.repeat(500)}"`),

  'a quotation of 4,999 zeros in 4 million': (engine) =>
    repeats(engine, '0 ', 4_000_000, `"${'0 '.repeat(4999)}"`),

  '1,000 × 哈 in 5,000': (engine) => repeats(engine, '哈', 5000, '哈'.repeat(1000)),

  '60 × x as one word, in a million words of x': (engine) =>
    repeats(engine, 'x xx ', 500_000, 'x'.repeat(60)),

  async 'four base64 images of 3 MB, rebuilt'(engine) {
    for (const base of [1, 2, 3, 4]) {
      const text = `holiday photo <img src="data:image/png;base64,${base64(3_000_000, base)}">`;
      await engine.add({ base, text });
    }
    await engine.reindex();
    await engine.commonTerms();
    return found(engine, 'holiday a');
  },

  async 'a record of 16 million characters of base64'(engine) {
    await engine.addMany(
      specs(2, (n) => ({ base: 1, path: `${n}`, text: `photo ${base64(7_999_000, n + 1)}` })),
    );
    return found(engine, 'phtoo');
  },

  'removing 250,000 records': (engine) => removeAll(engine, 250_000),

  'removing a million records': (engine) => removeAll(engine, 1_000_000),

  async '200 results of 1.4 million characters'(engine) {
    const text = `rye ${'lorem ipsum dolor sit amet, '.repeat(50_000)} rye`;
    await engine.addMany(specs(200, (base) => ({ base, text })));
    return found(engine, 'rye', { limit: 200 });
  },

  async '2,000 negations'(engine) {
    const word = (n: number): string => (n % 4000).toString(36);
    await engine.addMany(specs(100_000, (base) => ({ base, text: `rye ${word(base)} bread` })));
    const negations = Array.from({ length: 2000 }, (_, n) => `-${word(n)}`).join(' ');
    return found(engine, `rye ${negations}`);
  },

  async '40,000 specs with one base'(engine) {
    await engine.addMany([...specs(40_000, (n) => ({ base: 1, path: `p${n}`, text: 'rye' }))]);
    return found(engine, 'rye');
  },

  async '40,000 types with one base'(engine) {
    await engine.addMany(specs(40_000, (n) => ({ type: `t${n}`, base: 1, text: 'rye' })));
    const searched = await aroundWrite(engine, { type: 't7', base: 1, text: 'rye bread' });
    return `${searched}, ${(await engine.remove({ base: 1 })).length} removed`;
  },

  async '60,000 paths'(engine) {
    await engine.addMany(specs(60_000, (n) => ({ base: n % 12, path: `p${n}`, text: 'rye' })));
    return aroundWrite(engine, { base: 1, text: 'rye bread' });
  },

  async "a restriction's pattern beside a value of 250,000 characters"(engine) {
    await engine.add({ base: 1, text: 'rye', attributes: { folder: '/acme/ada/' } });
    await engine.add({ base: 2, text: 'rye', attributes: { folder: 'a/'.repeat(125_000) } });
    const { total } = await engine.restrict({ folder: /(acme|bolt)\/[a-z]+\//i }).search('rye');
    return `${total} found`;
  },
};
