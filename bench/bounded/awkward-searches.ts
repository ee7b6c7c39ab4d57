// Makes up searches that stay inside the limits on input, and combine what is costly in each part.
import range from 'lodash/range';
import type { SearchOptions, Selector } from '../../src/create-engine';
import { DEFAULT_LIMITS } from '../../src/model/limits';
import { seeded } from '../speed/queries';
import { type Search, STOP_WORDS } from './costly-searches';

const COMMON_WORDS =
  'used small genus relating person united states act state make water plant something large'.split(
    ' ',
  );
const ATTRIBUTES = ['title', 'subjects', 'lot', 'at'];

class Dice {
  readonly below: (bound: number) => number;

  constructor(seed: number) {
    this.below = seeded(Math.imul(seed, 0x9e3779b1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** Small counts are as likely as large ones, by their number of digits. */
  many<T>(most: number, make: (n: number) => T): T[] {
    return range(Math.round(most ** (this.below(101) / 100))).map(make);
  }

  letters(count: number): string {
    return range(count)
      .map(() => this.pick([...'aeioustnrlcdm']))
      .join('');
  }
}

const stopWord = (dice: Dice): string => STOP_WORDS[dice.below(1 + dice.below(STOP_WORDS.length))];
const anyWord = (dice: Dice): string => (dice.below(2) ? stopWord(dice) : dice.pick(COMMON_WORDS));
const several = (dice: Dice, joint: string): string =>
  [anyWord(dice), ...dice.many(12, () => stopWord(dice))].join(joint);

const PHRASE_PARTS: ((dice: Dice) => string)[] = [
  stopWord,
  anyWord,
  (dice) => dice.letters(1 + dice.below(3)),
  (dice) => dice.letters(5 + dice.below(20)),
  (dice) => several(dice, dice.pick(['', '', '-', '.', '_'])),
  (dice) => several(dice, '') + dice.letters(1),
  (dice) => several(dice, ' ').replace(/ (.)/g, (_, letter: string) => letter.toUpperCase()),
  (dice) => `"${several(dice, ' ')}"`,
  (dice) => `-"${several(dice, ' ')}"`,
  (dice) => `-${dice.letters(4)}`,
  (dice) => `${dice.pick(COMMON_WORDS)}${dice.below(100)}`,
];

const CONDITIONS: ((dice: Dice, n: number) => Selector)[] = [
  (_, n) => ({ title: { $gt: `zz${n}` } }),
  (_, n) => ({ at: { $lt: new Date(-n) } }),
  (_, n) => ({ subjects: { $elemMatch: { $gt: 100 + n } } }),
  (_, n) => ({ lot: 100 + n }),
  (dice) => ({ title: { $regex: `${dice.letters(2)}z` } }),
];

function filterOf(dice: Dice): Selector {
  const condition = dice.pick(CONDITIONS);
  return { [dice.pick(['$or', '$nor'])]: dice.many(160, (n) => condition(dice, n)) };
}

const OPTIONS: ((dice: Dice) => SearchOptions)[] = [
  (dice) => ({ filter: filterOf(dice) }),
  (dice) => ({ boost: dice.many(16, () => ({ filter: filterOf(dice) })) }),
  (dice) => ({ boost: dice.many(16, () => ({ attribute: 'subjects', pivot: 3 })) }),
  () => ({ facets: ATTRIBUTES, ranges: ATTRIBUTES }),
  (dice) => ({ facets: dice.many(32, (n) => `subjects.${n}`) }),
  (dice) => ({ distinct: dice.pick(ATTRIBUTES) }),
  (dice) => ({ refine: { at: { min: new Date(0) }, subjects: dice.many(40, (n) => n) } }),
  (dice) => ({ sort: { [dice.pick(ATTRIBUTES)]: -1 }, collation: { locale: 'en' } }),
  (dice) => ({ sort: Object.fromEntries(dice.many(32, (n) => [`subjects.${n}`, 1])) }),
  () => ({ offset: DEFAULT_LIMITS.offset }),
  (dice) => ({ limit: dice.pick([DEFAULT_LIMITS.clientPageSize, DEFAULT_LIMITS.pageSize]) }),
  (dice) => ({ excludes: dice.many(DEFAULT_LIMITS.listLength, (n) => n * 3) }),
  (dice) => ({ match: dice.pick(['all', 'most'] as const) }),
  () => ({ exact: true }),
  () => ({ title: true, excerpt: true }),
];

export function awkwardSearch(seed: number): Search {
  const dice = new Dice(seed);
  const kinds = dice.many(3, () => dice.pick(PHRASE_PARTS));
  const parts = dice.below(8) === 0 ? [] : dice.many(3000, () => dice.pick(kinds)(dice));
  const options = range(dice.below(4)).map(() => dice.pick(OPTIONS)(dice));
  const phrase = parts.join(' ').slice(0, DEFAULT_LIMITS.phraseLength);
  return [phrase, Object.assign({ browse: true }, ...options)];
}
