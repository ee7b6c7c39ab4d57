// The texts that the classifiers learn from. The model ignores case, so they are all in lower case.

import times from 'lodash/times';
import uniq from 'lodash/uniq';
import { seeded } from '../speed/queries';
import type { Item } from '../speed/wordnet';

export interface Examples {
  /** Words, short phrases and definitions. */
  ordinary: string[];
  names: string[];
  nonsense: string[];
}

/** WordNet's subject file for people, which has both professions and famous names. */
const PEOPLE = 18;
/** Those for artifacts and for food. */
const THINGS = [6, 13];
const PER_FORM = 1500;
const ONSETS = 'b c d f g h j k l m n p r s t v w z bl br ch fl gl gr kr pl qu sk sn sp thr'.split(
  ' ',
);
const CODAS = ['', '', '', '', ...'b g k l m n p r rb rf x z nk le'.split(' ')];
const KEY_ROWS = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const FRAMES = ['the #', '# and #', 'what is #', 'how to #', 'the # of #', 'a # for my #'];

const below = seeded(1);
const pick = <T>(list: ArrayLike<T>): T => list[below(list.length)];
const run = (least: number, most: number, part: () => string, between = ''): string =>
  times(least + below(most - least + 1), part).join(between);
const framed = (word: () => string): string => pick(FRAMES).replaceAll('#', word);
const drawn = (...forms: (() => string)[]): string[] =>
  uniq(forms.flatMap((form) => times(PER_FORM, form)));

export const titlesOf = (items: Item[]): string[] =>
  items.flatMap(({ title }) => title.split(', '));
export const wordsOf = ({ text }: Item): string[] => text.match(/\b[a-z]{3,}\b/g) ?? [];
const isPlain = (text: string): boolean => /^[a-z ]{3,}$/.test(text);

function ordinaryExamples(items: Item[]): string[] {
  const occurrences = items.flatMap(wordsOf);
  const vocabulary = uniq(occurrences);
  const terms = titlesOf(items).filter(isPlain);
  const roles = new Set(titlesOf(items.filter(({ subject }) => subject === PEOPLE)));
  // Words such as "doctor" stand near names, and must not be taken for them.
  const commonRoles = occurrences.filter((word) => roles.has(word));
  const allRoles = uniq(commonRoles);
  // Many of these are loan words, such as "chorizo", which are the easiest to take for nonsense.
  const things = titlesOf(items.filter(({ subject }) => THINGS.includes(subject))).filter((title) =>
    /^[a-z]{3,}$/.test(title),
  );
  const plainItems = items.filter(({ title }) => isPlain(title));
  return drawn(
    () => pick(occurrences),
    () => pick(vocabulary),
    () => pick(vocabulary),
    () => pick(terms),
    () => pick(commonRoles),
    () => pick(allRoles),
    () => pick(things),
    () => pick(things),
    () => run(2, 3, () => pick(occurrences), ' '),
    () => framed(() => pick(vocabulary)),
    () => pick(plainItems).text,
  );
}

/** The parts of each real person's name, in lower case. */
export function fullNamesIn(items: Item[]): string[][] {
  // The definition of a real person has the years of their life.
  const people = items.filter(({ subject, text }) => subject === PEOPLE && /\d{4}/.test(text));
  return titlesOf(people)
    .filter((title) => /^\p{Lu}\p{Ll}+( \p{Lu}\S+){1,2}$/u.test(title))
    .map((title) => title.toLowerCase().split(' '));
}

function nameExamples(items: Item[]): string[] {
  const names = fullNamesIn(items);
  const first = (): string => pick(names)[0];
  const last = (): string => pick(names).at(-1)!;
  return drawn(first, first, last, last, () => `${first()} ${last()}`);
}

function nonsenseExamples(): string[] {
  const letters = (): string => run(4, 9, () => pick(KEY_ROWS.join('')));
  const keys = (row = pick(KEY_ROWS)): string => run(4, 9, () => pick(row));
  const madeUp = (): string => run(2, 3, () => pick(ONSETS) + pick('aeiou') + pick(CODAS));
  return drawn(
    () => run(1, 3, letters, ' '),
    () => keys(),
    madeUp,
    () => run(1, 3, madeUp, ' '),
    () => framed(pick([letters, madeUp])),
  );
}

export function makeExamples(items: Item[]): Examples {
  return {
    ordinary: ordinaryExamples(items),
    names: nameExamples(items),
    nonsense: nonsenseExamples(),
  };
}
