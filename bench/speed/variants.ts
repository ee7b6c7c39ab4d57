// Searches that are compared with Spomet's own plain search.
import type { Engine, SearchOptions } from '../../src/engine';
import { takeTurns, timed, type Trial } from './timing';
import type { Workload } from './workload';

function searchTrial(engine: Engine, phrase: string, options?: SearchOptions): Trial {
  return () => timed(() => engine.search(phrase, { ...options, cache: false }));
}

export async function measureOptions(
  engine: Engine,
  phrases: Workload['variants'],
): Promise<Record<'plain' | 'filter' | 'facet', number>> {
  const [plain, filter, facet] = await takeTurns('filters and facets', [
    phrases.plain.map((phrase) => searchTrial(engine, phrase)),
    phrases.filter.map((phrase, i) => searchTrial(engine, phrase, { filter: { lot: i % 100 } })),
    phrases.facet.map((phrase) => searchTrial(engine, phrase, { facets: ['subject'] })),
  ]);
  return { plain: plain.mean, filter: filter.mean, facet: facet.mean };
}
