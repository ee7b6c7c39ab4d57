import { stopWords } from '../../src/analysis/languages/stop-words';
import type { Item } from './wordnet';

/** These have no stop words, so every system searches all of their words. */
export const MAIN_KINDS = ['word', 'words', 'pair'] as const;
export const WHOLE_WORD_KINDS = [...MAIN_KINDS, 'stop words'] as const;
export const KINDS = [...WHOLE_WORD_KINDS, 'beginning', 'typo'] as const;
export type Kind = (typeof KINDS)[number];
export type Queries = Record<Kind, string[]>;

const MOST_ATTEMPTS = 100_000;

/** A seeded source of whole numbers below `bound`. It is a linear congruential generator. */
export function seeded(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

const isStopWord = (word: string): boolean => stopWords('english').has(word);
/** A single letter is mostly what is left of an abbreviation. */
const isContent = (word: string): boolean => word.length > 1 && !isStopWord(word);

/**
 * Cuts phrases from random records, and never gives one twice, so that no cache has met a timed
 * phrase. Common words tend to come first, and later phrases are therefore cheaper: lists that are
 * compared with each other must come from one `deal`.
 */
export class PhraseSource {
  private readonly items: Item[];
  private readonly below: (bound: number) => number;
  private readonly given = new Set<string>();

  constructor(items: Item[], seed: number) {
    this.items = items;
    this.below = seeded(seed);
  }

  next(kind: Kind | 'two letters', items = this.items): string {
    return this.nextWithText(kind, items).phrase;
  }

  /** A new phrase, and the text that it was cut from. */
  nextWithText(kind: Kind | 'two letters', items: Item[]): { phrase: string; text: string } {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const { text } = items[this.below(items.length)];
      const phrase = this.cut(kind, text.toLowerCase().match(/[a-z0-9']+/g) ?? []);
      // `11th` and `one's` are kept whole and left out, because systems split them differently.
      if (phrase === undefined || /[0-9']/.test(phrase) || this.given.has(phrase)) continue;
      this.given.add(phrase);
      return { phrase, text };
    }
    throw new Error(`The records have no new phrase of the kind "${kind}"; ask for fewer.`);
  }

  /** `count` phrases of each kind, with the kinds in turn. */
  take(kinds: readonly Kind[], count: number): string[] {
    return this.deal(kinds, count, 1)[0];
  }

  /** Like `take` for several lists, which draw in turn so that their words are equally common. */
  deal(kinds: readonly Kind[], count: number, listCount: number): string[][] {
    const lists = Array.from({ length: listCount }, (): string[] => []);
    for (let round = 0; round < count; round++) {
      for (const kind of kinds) for (const list of lists) list.push(this.next(kind));
    }
    return lists;
  }

  /** Gives nothing if these words, or the place chosen in them, do not suit the kind. */
  private cut(kind: Kind | 'two letters', words: string[]): string | undefined {
    const oneOfAtLeast = (letters: number): string | undefined =>
      this.run(
        words.filter((word) => word.length >= letters),
        1,
      )?.[0];
    switch (kind) {
      case 'word':
        return this.run(words.filter(isContent), 1)?.[0];
      case 'words':
        return this.run(words.filter(isContent), 2 + this.below(3))?.join(' ');
      case 'pair': {
        const pair = this.run(words, 2);
        return pair?.every(isContent) ? `"${pair.join(' ')}"` : undefined;
      }
      case 'stop words': {
        const run = this.run(words, 2 + this.below(3));
        return run?.some(isStopWord) ? run.join(' ') : undefined;
      }
      case 'beginning':
        return oneOfAtLeast(5)?.slice(0, 2 + this.below(3));
      case 'two letters':
        return oneOfAtLeast(5)?.slice(0, 2);
      case 'typo': {
        const word = oneOfAtLeast(6);
        return word && this.misspell(word);
      }
    }
  }

  /** So many adjacent words, from a random place. */
  private run(words: string[], length: number): string[] | undefined {
    if (words.length < length) return undefined;
    const start = this.below(words.length - length + 1);
    return words.slice(start, start + length);
  }

  /** Drops a letter, or swaps it with the next. */
  private misspell(word: string): string {
    const at = 1 + this.below(word.length - 2);
    const middle = this.below(2) ? word[at + 1] + word[at] : word[at + 1];
    return word.slice(0, at) + middle + word.slice(at + 2);
  }
}
