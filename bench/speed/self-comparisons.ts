// Searches that are compared with Spomet's own plain search.
import type { Engine, SearchOptions } from '../../src/create-engine';
import { teamId } from './owners';
import { takeTurns, timed, type Timing, type Trial } from './timing';
import type { Edit } from './visits';
import type { Workload } from './workload';

function searchTrial(engine: Engine, phrase: string, options?: SearchOptions): Trial {
  return () => timed(() => engine.search(phrase, { ...options, cache: false }));
}

export async function measureOptions(
  engine: Engine,
  phrases: Workload['compared'],
): Promise<Record<'plain' | 'filter' | 'facet', number>> {
  const [plain, filter, facet] = await takeTurns('filters and facets', [
    phrases.plain.map((phrase) => searchTrial(engine, phrase)),
    phrases.filter.map((phrase, i) => searchTrial(engine, phrase, { filter: { lot: i % 100 } })),
    phrases.facet.map((phrase) => searchTrial(engine, phrase, { facets: ['subject'] })),
  ]);
  return { plain: plain.mean, filter: filter.mean, facet: facet.mean };
}

const BROWSES = 30;

/** What a search page asks for: three facets, a range and a sort. */
export async function measurePage(
  engine: Engine,
  phrases: Workload['page'],
): Promise<Record<'plain' | 'page' | 'browse', Timing>> {
  const options: SearchOptions = {
    browse: true,
    facets: ['subject', 'lot', 'teamId'],
    ranges: ['price'],
    sort: { price: 1 },
  };
  const browses = Array.from({ length: BROWSES }, () => searchTrial(engine, '', options));
  await takeTurns('warming up', [browses]);
  const [browse] = await takeTurns('browsing', [browses]);
  const [plain, page] = await takeTurns('a whole page', [
    phrases.plain.map((phrase) => searchTrial(engine, phrase)),
    phrases.page.map((phrase) => searchTrial(engine, phrase, options)),
  ]);
  return { plain, page, browse };
}

/** Each restricted search is by a new user, who sees the public records and those of three teams. */
export async function measureSharing(
  engine: Engine,
  phrases: Workload['sharing'],
): Promise<Record<'restricted' | 'unrestricted', Timing>> {
  const asNewUser = (phrase: string, user: number): Trial => {
    const teams = [0, 1, 2].map((i) => teamId(user * 3 + i));
    const selector = { $or: [{ public: true }, { teamId: { $in: teams } }] };
    return () => timed(() => engine.restrict(selector).search(phrase, { cache: false }));
  };
  const [restricted, unrestricted] = await takeTurns('public or team', [
    phrases.restricted.map(asNewUser),
    phrases.unrestricted.map((phrase) => searchTrial(engine, phrase)),
  ]);
  return { restricted, unrestricted };
}

export async function measureFreshness(
  engine: Engine,
  replace: (edit: Edit) => Promise<unknown>,
  plan: Workload['freshness'],
): Promise<Record<'afterWrite' | 'withoutWrite', Timing>> {
  const [withoutWrite, afterWrite] = await takeTurns('searches after a write', [
    plan.withoutWrite.map((phrase) => searchTrial(engine, phrase)),
    plan.afterWrite.map((phrase, i) => async () => {
      await replace(plan.edits[i]);
      return searchTrial(engine, phrase)();
    }),
  ]);
  return { afterWrite, withoutWrite };
}
