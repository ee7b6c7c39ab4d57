import type { Restricted } from '../api';
import { integerOf } from '../model/arguments';
import { type Limits, assertLimit } from '../model/limits';
import type { StoredRecord } from '../model/record';
import { attributesTest, compileFilter } from '../query/filter/selector';
import { requestOf, suggestRequestOf } from '../query/parse/request';
import type { Scope } from '../query/filter/visibility';
import type { Searcher } from '../query/searcher';
import type { Writer } from '../write/writer';
import type { Calls } from './calls';

export interface RestrictedParts {
  searcher: Searcher;
  writer: Writer;
  calls: Calls;
  limits: Limits;
}

const NOTHING = { $nor: [{}] };

/**
 * A restriction must read the values of hidden records to know that they are hidden. If its time
 * were limited, those could make it fail. It is the app's own code, so it needs no such guard.
 */
export function scopeOf(selector: unknown, limits: Limits): Scope {
  const untimed = { ...limits, regexMillis: Infinity };
  return compileFilter('restriction', selector === false ? NOTHING : selector, untimed);
}

export function restricted(
  { searcher, writer, calls, limits }: RestrictedParts,
  scope: Scope,
): Restricted {
  const test = scope && attributesTest(scope);
  const permitted = ({ attributes }: StoredRecord): boolean => !test || test(new Map(attributes));
  return {
    key: scope?.key ?? '',
    search: (phrase, options) =>
      calls.run(
        async () => (await searcher.search(requestOf(phrase, options, limits), scope)).answer,
      ),
    suggest: (prefix, options) =>
      calls.run(() => searcher.suggest(suggestRequestOf(prefix, options, limits), scope)),
    commonTerms: (count = 1000) =>
      calls.run(() => {
        assertLimit(limits, 'pageSize', 'The number of common terms', integerOf('count', count, 0));
        return searcher.commonTerms(count, scope);
      }),
    remove: (selector) => calls.run(() => writer.remove(selector, permitted)),
  };
}
