import { nameOf } from '../model/arguments';
import { assertLimit } from '../model/limits';
import { encodeBase } from '../model/values/encode';
import type { StoredBase } from '../model/values/values';
import type { Limits } from '../types';

export function boundedName(name: string, value: unknown, limits: Limits): string {
  const { length } = nameOf(name, value);
  if (length > limits.nameLength)
    assertLimit(limits, 'nameLength', `The length of ${name}`, length);
  return value as string;
}

export function baseOf(name: string, value: unknown, limits: Limits): StoredBase {
  const base = encodeBase(name, value);
  if (typeof base === 'object' && 'x' in base)
    assertLimit(limits, 'nameLength', `The length of ${name}`, base.x.length / 2);
  return typeof base === 'string' ? boundedName(name, base, limits) : base;
}
