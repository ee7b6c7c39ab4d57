// What one of many users waits for, when each sees only their own records.
import type { Owners } from './systems';
import { summarise, takeTurns, timed, timeEach, type Timing } from './timing';
import type { UserVisits } from './visits';

export interface UserFigures {
  firstSearch: Timing;
  afterWrite: Timing;
  firstSuggestion?: Timing;
  commonTerms?: Timing;
}

export async function measureUsers(owners: Owners, visits: UserVisits): Promise<UserFigures> {
  const { search, replace, suggest, commonTerms } = owners;
  const firstSearch = summarise(await timeEach('first searches', visits.firstSearches, search));
  const firstSuggestion =
    suggest && summarise(await timeEach('first suggestions', visits.suggestions, suggest));
  const terms =
    commonTerms && summarise(await timeEach('common terms', visits.commonTerms, commonTerms));
  const trials = visits.afterWrites.map((visit) => async () => {
    await replace(visit.edit);
    return timed(() => search(visit));
  });
  const [afterWrite] = await takeTurns("users' searches after a write", [trials]);
  return { firstSearch, afterWrite, firstSuggestion, commonTerms: terms };
}
