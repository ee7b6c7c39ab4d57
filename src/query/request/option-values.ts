import { type Fields, listOf, nameOf } from '../../model/arguments';
import { invalid, show } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import type { Limits } from '../../types';

export function attributeOf(label: string, name: unknown): string {
  if (nameOf(label, name).startsWith('$')) throw invalid(label, 'the name of an attribute', name);
  return name as string;
}

export function boundedList<T>(
  options: Fields,
  name: string,
  limits: Limits,
  item: (name: string, value: unknown) => T,
): T[] | undefined {
  const given = options[name];
  if (Array.isArray(given))
    assertLimit(limits, 'listLength', `The length of ${name}`, given.length);
  return given === undefined ? undefined : listOf(name, given, item);
}

/** The first choice is the default. */
export function oneOf<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const choice = value === undefined ? choices[0] : choices.find((each) => each === value);
  if (choice) return choice;
  const shown = choices.map(show);
  throw invalid(name, `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}`, value);
}
