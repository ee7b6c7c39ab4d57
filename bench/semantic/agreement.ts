import mean from 'lodash/mean';
import type { Engine } from '../../src/types';
import type { KeptModel } from './kept-model';

const DEPTH = 10;
/** Records with the same text are equally near, whatever the rounding. */
const TOLERANCE = 1e-6;

export interface Records {
  count: number;
  passagesOf(base: number): string[];
}

function cosine(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The share of the first ten results by meaning alone that a full comparison has among its first ten. */
export async function agreement(
  engine: Engine,
  { embed }: KeptModel,
  records: Records,
  phrases: string[],
): Promise<number> {
  const sought = await embed(phrases);
  const cosinesOf = async (base: number): Promise<number[]> => {
    const own = await embed(records.passagesOf(base));
    return sought.map((vector) => Math.max(...own.map((each) => cosine(each, vector))));
  };
  // For each phrase, the highest cosines so far, the lowest of them first.
  const highest = phrases.map(() => new Array<number>(DEPTH).fill(-1));
  for (let base = 0; base < records.count; base++) {
    for (const [i, value] of (await cosinesOf(base)).entries()) {
      if (value > highest[i][0]) highest[i] = [value, ...highest[i].slice(1)].sort((a, b) => a - b);
    }
  }
  const shares: number[] = [];
  for (const [i, phrase] of phrases.entries()) {
    const { results } = await engine.search(phrase, { semantic: 1, limit: DEPTH });
    let agreeing = 0;
    for (const { base } of results) {
      if ((await cosinesOf(base as number))[i] >= highest[i][0] - TOLERANCE) agreeing++;
    }
    shares.push(agreeing / DEPTH);
  }
  return mean(shares);
}
