import type { Item } from './wordnet';

export const MAIN_KINDS = ['word', 'words', 'pair'] as const;
export const KINDS = [...MAIN_KINDS, 'beginning', 'typo'] as const;
export type Kind = (typeof KINDS)[number];
export type Queries = Record<Kind, string[]>;

/** A seeded source of whole numbers below `bound`. */
export function seeded(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Cuts queries from random records, so that common words come up as often as they are written. */
export function makeQueries(items: Item[], seed: number, count: number): Queries {
  const below = seeded(seed);
  const run = (length: number, shortest = 1): string[] => {
    for (;;) {
      const words = items[below(items.length)].text.toLowerCase().match(/[a-z]+/g) ?? [];
      const start = below(Math.max(1, words.length - length + 1));
      const cut = words.slice(start, start + length);
      if (cut.length === length && cut.every((word) => word.length >= shortest)) return cut;
    }
  };
  const makers: Record<Kind, () => string> = {
    word: () => run(1)[0],
    words: () => run(2 + below(3)).join(' '),
    pair: () => `"${run(2).join(' ')}"`,
    beginning: () => run(1, 5)[0].slice(0, 2 + below(3)),
    typo() {
      const [word] = run(1, 6);
      const at = 1 + below(word.length - 2);
      return (
        word.slice(0, at) + (below(2) ? word[at + 1] + word[at] : word[at + 1]) + word.slice(at + 2)
      );
    },
  };
  return Object.fromEntries(
    KINDS.map((kind) => [kind, Array.from({ length: count }, makers[kind])]),
  ) as Queries;
}
