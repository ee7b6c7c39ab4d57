import type { Restricted } from '../api';
import { integerOf } from '../model/arguments';
import { type Limits, assertLimit } from '../model/limits';
import type { StoredRecord } from '../model/record';
import { passesAttributes } from '../query/filter/selector';
import { requestOf, suggestRequestOf } from '../query/parse/request';
import type { Scope, Searcher } from '../query/searcher';
import type { Writer } from '../write/writer';
import type { Calls } from './calls';

export interface RestrictedParts {
  searcher: Searcher;
  writer: Writer;
  calls: Calls;
  limits: Limits;
}

export function restricted(
  { searcher, writer, calls, limits }: RestrictedParts,
  scope: Scope,
): Restricted {
  const permitted = ({ attributes }: StoredRecord): boolean =>
    !scope || passesAttributes(scope, attributes);
  return {
    key: scope?.key ?? '',
    search: (phrase, options) =>
      calls.run(() => searcher.search(requestOf(phrase, options, limits), scope)),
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
