import { itemsByOwner } from './owners';
import { KINDS, MAIN_KINDS, PhraseSource, type Queries, seeded } from './queries';
import { type Edit, type LiveVisit, type UserVisits, VisitSource } from './visits';
import type { Item } from './wordnet';

const QUERIES_PER_KIND = 200;
/** Compared lists share no phrase, so they need to be long for their means to agree. */
const COMPARED_PER_KIND = 300;
/** Each of these searches is a new user's, with three teams that no other user has. */
const SHARED_PER_KIND = 100;
const SINGLE_WRITES = 10_000;

interface Basics {
  search: Queries;
  suggest: string[];
}

export interface Workload {
  measured: Basics;
  warmUp: Basics;
  cold: string;
  compared: Record<'plain' | 'filter' | 'facet' | 'afterWrites' | 'warmUpAfterWrites', string[]>;
  users: UserVisits;
  warmUpUsers: UserVisits;
  sharing: { restricted: string[]; unrestricted: string[] };
  freshness: { afterWrite: string[]; withoutWrite: string[]; edits: Edit[] };
  page: { plain: string[]; page: string[] };
  singleWrites: Edit[];
  live: LiveVisit[];
}

/**
 * Every phrase and write of a run. All of it is drawn whatever a system can do, so that each system
 * gets the same. The timed phrases come first, or warming up would use up the common words.
 */
export function planWorkload(items: Item[]): Workload {
  const source = new PhraseSource(items, 1);
  const visits = new VisitSource(source, itemsByOwner(items));
  const below = seeded(2);
  const edit = (): Edit => ({ id: below(items.length), text: items[below(items.length)].text });
  const basics = (): Basics => {
    const [beginning, suggest] = source.deal(['beginning'], QUERIES_PER_KIND, 2);
    const lists = KINDS.map((kind) => [
      kind,
      kind === 'beginning' ? beginning : source.take([kind], QUERIES_PER_KIND),
    ]);
    return { search: Object.fromEntries(lists), suggest };
  };

  // There are few beginnings of two letters, and the other measures would leave only odd ones.
  const suggestions = visits.suggestions(40);
  const measured = basics();
  const users = { ...visits.searches(150), suggestions, commonTerms: visits.newUsers(40) };
  const warmUpUsers = {
    ...visits.searches(60),
    suggestions: visits.suggestions(5),
    commonTerms: visits.newUsers(5),
  };
  const warmUp = basics();
  const cold = source.next('words');
  const [plain, filter, facet, afterWrites] = source.deal(MAIN_KINDS, COMPARED_PER_KIND, 4);
  const warmUpAfterWrites = source.take(MAIN_KINDS, QUERIES_PER_KIND);
  const [restricted, unrestricted] = source.deal(MAIN_KINDS, SHARED_PER_KIND, 2);
  const [afterWrite, withoutWrite] = source.deal(MAIN_KINDS, COMPARED_PER_KIND, 2);
  const [withoutPage, withPage] = source.deal(MAIN_KINDS, QUERIES_PER_KIND, 2);
  const edits = afterWrite.map(edit);
  const singleWrites = Array.from({ length: SINGLE_WRITES }, edit);
  const userEdits = [...users.afterWrites, ...warmUpUsers.afterWrites].map((visit) => visit.edit);
  const live = visits.openSearches([...userEdits, ...edits, ...singleWrites]);
  return {
    measured,
    warmUp,
    cold,
    compared: { plain, filter, facet, afterWrites, warmUpAfterWrites },
    users,
    warmUpUsers,
    sharing: { restricted, unrestricted },
    freshness: { afterWrite, withoutWrite, edits },
    page: { plain: withoutPage, page: withPage },
    singleWrites,
    live,
  };
}
