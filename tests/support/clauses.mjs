import { ClauseQuery } from '../../src/query/match/clause-query';

/** Plain BM25F: no boost, no floor, and one idf over all alternatives. */
export const PLAIN = { boost: 1, idfFrom: 0, floorOf: () => 0 };

/** The query that scores one word, in a search that `openSearch` gave. */
export function wordQuery({ clause, context }, word, scoring) {
  return ClauseQuery.create(clause(word, [{ word }]), { ...PLAIN, ...scoring }, context);
}
