import groupBy from 'lodash/groupBy';
import { isPlainObject } from '../../model/arguments';

function pickedOf(value: unknown, paths: string[][]): unknown {
  if (paths.some(({ length }) => length === 0)) return value;
  if (Array.isArray(value))
    return value.map((item) => pickedOf(item, paths)).filter((item) => item !== undefined);
  if (!isPlainObject(value)) return undefined;
  const members = Object.entries(groupBy(paths, 0)).map(([key, own]) => [
    key,
    Object.hasOwn(value, key)
      ? pickedOf(
          value[key],
          own.map((steps) => steps.slice(1)),
        )
      : undefined,
  ]);
  return Object.fromEntries(members.filter(([, member]) => member !== undefined));
}

/** What a MongoDB projection of these dotted paths leaves of a document, without its `_id`. */
export function picked(document: object, paths: string[]): Record<string, unknown> {
  const { _id, ...fields } = pickedOf(
    document,
    paths.map((path) => path.split('.')),
  ) as Record<string, unknown>;
  return fields;
}
