import { isShown, type StoredAttributes } from '../../model/attributes';
import { isUnder } from '../../model/record';
import { isObject, type Value } from '../../model/values/values';
import type { Request } from '../request/request';

type Projection = NonNullable<Request['project']>;

/** What is left of the value at a path, as in a MongoDB projection. */
function leftOf(value: Value, path: string, projection: Projection): Value | undefined {
  const { keep, names } = projection;
  if (names.some((name) => isUnder(path, name))) return keep ? value : undefined;
  if (!names.some((name) => isUnder(name, path))) return keep ? undefined : value;
  if (Array.isArray(value)) {
    return value.map((item) => leftOf(item, path, projection)).filter((item) => item !== undefined);
  }
  if (isObject(value)) return { m: membersLeft(value.m, `${path}.`, projection) };
  return keep ? undefined : value;
}

function membersLeft(
  members: StoredAttributes,
  prefix: string,
  projection: Projection,
): StoredAttributes {
  return members.flatMap(([key, value]): StoredAttributes => {
    const left = leftOf(value, prefix + key, projection);
    return left === undefined ? [] : [[key, left]];
  });
}

/** The attributes that a result shows. */
export function projected(
  attributes: StoredAttributes,
  project: Request['project'],
): StoredAttributes {
  const shown = attributes.filter(isShown);
  return project ? membersLeft(shown, '', project) : shown;
}
