import { expect, test } from 'vitest';
import { TopHeap } from '../../../src/query/collect/top-heap';
import { ascending } from '../../support/contexts.mjs';
import { random, seeds } from '../../support/random.mjs';

test.each(seeds(2))('a heap keeps what sorting and cutting would (seed %i)', (seed) => {
  const { some, below } = random(seed);
  for (let i = 0; i < 200; i++) {
    const [size, skipped] = [below(20), below(5)];
    const items = some(0, 40, () => below(30));
    const heap = new TopHeap(size, (a, b) => a - b);
    for (const item of items) heap.offer(item);
    expect(heap.last).toBe(ascending(items)[size - 1]);
    expect(heap.takeLast(heap.length - skipped)).toEqual(ascending(items).slice(skipped, size));
  }
});
