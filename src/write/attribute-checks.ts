import sumBy from 'lodash/sumBy';
import type { StoredAttributes } from '../model/attributes';
import { invalid, show, SpometError } from '../model/errors';
import { assertLimit } from '../model/limits';
import { isUnder } from '../model/record';
import type { Value } from '../model/values/values';
import type { Limits } from '../types';
import { boundedName } from './names';

/** What a number, a date or any other small value counts for in the size of attributes. */
const SCALAR_SIZE = 8;
/** Finds an empty part, a part with a leading `$`, a number as the last part, or a NUL. */
const BAD_ATTRIBUTE_NAME = /(^|\.)([$.]|$)|\.\d+$|\0/;

/** A client shows `author.name` as a nested object, so such names must be able to nest. */
export function checkAttributeNames(names: string[], limits: Limits): void {
  assertLimit(limits, 'attributeCount', 'The number of attributes', names.length);
  for (const name of names) {
    boundedName('an attribute name', name, limits);
    if (BAD_ATTRIBUTE_NAME.test(name)) {
      throw invalid(
        'an attribute name',
        'a dotted path that has no empty part, no leading $, and no number as its last part',
        name,
      );
    }
    const parent =
      name.includes('.') && names.find((other) => other !== name && isUnder(name, other));
    if (parent) {
      throw new SpometError(
        'invalid-argument',
        `The attribute ${show(name)} lies inside ${show(parent)}; keep one.`,
      );
    }
  }
}

/** Roughly a value's characters. `m` has an object's members, and `x` a Binary's bytes in hex. */
function sizeOf(value: Value): number {
  if (typeof value === 'string') return value.length + 1;
  if (typeof value !== 'object' || value === null) return SCALAR_SIZE;
  if (Array.isArray(value)) return Math.max(1, sumBy(value, sizeOf));
  if ('m' in value) return 1 + sumBy(value.m, ([key, member]) => key.length + sizeOf(member));
  return 'x' in value ? Math.max(SCALAR_SIZE, value.x.length / 2) : SCALAR_SIZE;
}

export function checkAttributesSize(attributes: StoredAttributes, limits: Limits): void {
  const size = sumBy(attributes, ([, value]) => sizeOf(value));
  assertLimit(limits, 'attributesLength', 'The size of the attributes', size);
}
