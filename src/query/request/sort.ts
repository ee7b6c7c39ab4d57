import { objectOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import type { Limits } from '../../types';
import { attributeOf } from './option-values';

export const SCORE = 'score';
/** In a search that measures no distances, this is an attribute like any other. */
export const DISTANCE = 'distance';
export type SortKey = [field: string, direction: 1 | -1];

/** Reads a sort in MongoDB's form, such as `{ price: 1 }`, or in the form `{ field, direction }`. */
export function sortOf(given: unknown, limits: Limits): SortKey[] {
  const sort = objectOf('sort', given);
  const isSpelledOut = typeof sort.field === 'string';
  if (isSpelledOut) objectOf('sort', sort, ['field', 'direction']);
  const keys = isSpelledOut ? [[sort.field as string, sort.direction]] : Object.entries(sort);
  assertLimit(limits, 'sortKeys', 'The number of sort keys', keys.length);
  return keys.map(([field, direction]) => {
    const name = attributeOf('a sort key', field);
    if (direction !== 1 && direction !== -1) throw invalid(`sort.${name}`, '1 or -1', direction);
    return [name, direction];
  });
}
