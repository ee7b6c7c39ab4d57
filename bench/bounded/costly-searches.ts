import range from 'lodash/range';
import type { SearchOptions } from '../../src/create-engine';
import { seeded } from '../speed/queries';
import { readWordNet } from '../speed/wordnet';

export type Search = [phrase: string, options?: SearchOptions];

/** Searches that start together, on an index of so many records. */
export interface CostlySearch {
  records: number;
  make(): Search[];
}

export const SMALL = 60_000;
export const LARGE = 300_000;

/** The commonest first. */
export const STOP_WORDS = (
  'the of a in or to and that an with by is for as on from having he was his who not are which ' +
  'at it its be into you has this her she they their were i have very but when out up no we some my'
).split(' ');

/** Searching these one by one is the yardstick for every search's processor time. */
export const YARDSTICK = STOP_WORDS.slice(0, 13);

function commonWords(count: number, below: (bound: number) => number): string[] {
  return range(count).map(() => YARDSTICK[below(YARDSTICK.length)]);
}

function repeated(count: number, part: (below: (bound: number) => number) => string): string {
  const below = seeded(count);
  return range(count)
    .map(() => part(below))
    .join(' ');
}

function pastedText(length: number): string {
  const glosses = readWordNet().filter((_, i) => i % 397 === 0);
  return glosses
    .map(({ text }) => text.replace(/["-]/g, ' '))
    .join('. ')
    .slice(0, length);
}

export const COSTLY_SEARCHES: Record<string, CostlySearch> = {
  '700 quotations of three stop words': {
    records: SMALL,
    make: () => [[repeated(700, (below) => `"${commonWords(3, below).join(' ')}"`)]],
  },
  '48 stop words': { records: LARGE, make: () => [[STOP_WORDS.join(' ')]] },
  '16 words, each glued from 9 stop words': {
    records: LARGE,
    make: () => [[repeated(16, (below) => commonWords(9, below).join(''))]],
  },
  'a browse with an $or of 240 ranges': {
    records: LARGE,
    make() {
      const $or = range(240).map((n) => ({ title: { $gt: `zz${n}` } }));
      return [['', { browse: true, filter: { $or } }]];
    },
  },
  'a pasted page of 10,000 characters': { records: LARGE, make: () => [[pastedText(10_000)]] },
  '400 searches like `of the co` at once': {
    records: SMALL,
    make: () =>
      range(400).map((n) => [`${YARDSTICK[n % 13]} ${STOP_WORDS[Math.floor(n / 13)]} co`]),
  },
};
