import { untilAborted } from '../async/timeout';
import type { IndexChange } from '../index/change';
import { isJudgeable } from '../index/gaps';
import type { SearchIndex } from '../index/search-index';
import type { Counter } from '../learning/counter';
import { countingOf } from '../learning/options';
import { integerOf } from '../model/arguments';
import type { AttributeTree } from '../model/attributes';
import { assertLimit } from '../model/limits';
import { treeOfRecord } from '../model/own-attributes';
import type { StoredRecord } from '../model/record';
import type { Asker } from '../query/context/contexts';
import type { Scope } from '../query/filter/scope';
import type { Footprint, ImpactJudge } from '../query/impact';
import { warnOfRestriction } from '../query/name-warnings';
import { requestOf, similarRequestOf, suggestRequestOf } from '../query/request/request';
import type { Searcher } from '../query/searcher';
import { signalIn } from '../query/turns/caller';
import type { CommonTerm, SearchAnswer } from '../types';
import type { LiveView, Tracked } from '../types/live';
import { recordNameOf } from '../write/document-selector';
import type { Writer } from '../write/writer';
import type { Calls } from './calls';

export interface RestrictedParts {
  index: SearchIndex;
  searcher: Searcher;
  writer: Writer;
  judge: ImpactJudge;
  counter: Counter | undefined;
  calls: Calls;
}

/** The type of the documents is the caller's word. */
const typed = (answer: SearchAnswer): SearchAnswer<never> => answer as SearchAnswer<never>;

/** The calls that depend on who makes them, for a user who sees the records in `scope`. */
export function restricted(parts: RestrictedParts, scope: Scope, client?: string): LiveView {
  const { index, searcher, writer, judge, counter, calls } = parts;
  const { limits } = index;
  // Warning now shows a mistake as soon as the rule is made. Searches warn of types attached later.
  if (scope) warnOfRestriction(index, index.manifest.state, scope);
  const sees = scope?.passes ?? ((): boolean => true);
  const permitted = (record: StoredRecord): boolean =>
    !scope || (sees(treeOfRecord(record)) && isJudgeable(index, record, scope));
  const tracked = <T>(value: T, footprint?: Footprint): Tracked<T> => ({
    value,
    impactOf: (change) => judge.impactOf(change as IndexChange, { scope, sees }, footprint),
  });
  /** An aborted call rejects at once, and `close` still waits until its work has stopped. */
  const read = async <T>(options: unknown, call: (asker: Asker) => Promise<T>): Promise<T> => {
    const signal = signalIn(options);
    if (signal?.aborted) throw signal.reason;
    const { context } = Object(options) as { context?: unknown };
    return untilAborted(
      calls.run(() => call({ scope, client, signal, context })),
      signal,
    );
  };
  const trackSearch: LiveView['trackSearch'] = (phrase, options) =>
    read(options, async (asker) => {
      const { isCounted, visitor } = countingOf(options);
      const { answer, footprint } = await searcher.search(
        requestOf(phrase, options, limits),
        asker,
      );
      if (counter) answer.stats.insights = true;
      if (isCounted) counter?.countSearch(phrase, answer.total === 0, client ?? visitor);
      return { ...tracked(answer, footprint), isProvisional: answer.stats.semantic === 'failed' };
    });
  const commonTerms = (count = 1000, signal?: AbortSignal): Promise<CommonTerm[]> =>
    read({ signal }, (asker) => {
      assertLimit(limits, 'pageSize', 'The number of common terms', integerOf('count', count, 0));
      return searcher.commonTerms(count, asker);
    });
  return {
    key: scope?.key ?? '',
    search: async (phrase, options) => typed((await trackSearch(phrase, options)).value),
    similar: (record, options) =>
      read(options, (asker) =>
        searcher
          .similar(recordNameOf(record, limits), similarRequestOf(options, limits), asker)
          .then(typed),
      ),
    suggest: (prefix, options) =>
      read(options, (asker) => searcher.suggest(suggestRequestOf(prefix, options, limits), asker)),
    commonTerms: (count) => commonTerms(count),
    remove: (selector) => calls.run(() => writer.remove(selector, permitted)),
    sees: ({ attributes }) => sees(attributes as AttributeTree),
    trackSearch,
    trackCommonTerms: async (count, signal) => tracked(await commonTerms(count, signal)),
    by: (other) => restricted(parts, scope, other),
  };
}
