import { type Fields, listOf, nameOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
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
