import { expect, test } from 'vitest';
import { PairNumbers } from '../../../../src/index/encoding/building/pair-numbers';
import { random, seeds } from '../../../support/random.mjs';

test.each(seeds(2))(
  'pairs are numbered in order of appearance as the table grows (seed %i)',
  (seed) => {
    const { some, below } = random(seed);
    const pairs = some(5000, 5000, () => [below(60) - 30, below(60) - 30]);
    const model = new Map();
    for (const pair of pairs) if (!model.has(`${pair}`)) model.set(`${pair}`, model.size);
    const numbers = new PairNumbers();
    expect(pairs.map((pair) => numbers.numberOf(...pair))).toEqual(
      pairs.map((pair) => model.get(`${pair}`)),
    );
    expect(numbers.size).toBe(model.size);
  },
);
