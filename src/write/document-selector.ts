import { integerOf, objectOf } from '../model/arguments';
import { SpometError } from '../model/errors';
import type { StoredName } from '../model/record';
import type { StoredBase } from '../model/values/values';
import type { Limits } from '../types';
import { baseOf, boundedName } from './names';

export interface CheckedSelector {
  type?: string;
  base?: StoredBase;
  path?: string;
  version?: number;
}

const SELECTOR_KEYS = ['type', 'base', 'path', 'version'];

export function selectorOf(given: unknown, limits: Limits): CheckedSelector {
  const selector = objectOf('the selector', given, SELECTOR_KEYS);
  if (Object.keys(selector).length === 0) {
    const message = 'The selector is empty; name a type, base, path or version, or call reset().';
    throw new SpometError('invalid-argument', message);
  }
  return {
    type: 'type' in selector ? boundedName('type', selector.type, limits) : undefined,
    base: 'base' in selector ? baseOf('base', selector.base, limits) : undefined,
    path: 'path' in selector ? boundedName('path', selector.path, limits) : undefined,
    version: 'version' in selector ? integerOf('version', selector.version, 1) : undefined,
  };
}

export function recordNameOf(given: unknown, limits: Limits): StoredName {
  const { type = 'default', base } = objectOf('the record', given, ['type', 'base']);
  return { type: boundedName('type', type, limits), base: baseOf('base', base, limits) };
}
