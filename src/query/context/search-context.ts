import { sideBySide } from '../../async/side-by-side';
import { readAll } from '../../index/pages/missing-pages';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { type Narrowing, predicateFor } from '../filter/narrowing';
import { FilterBinder, type PredicateLoader } from '../filter/predicate';
import type { Scope } from '../filter/scope';
import type { Visibility } from '../filter/visibility';
import { FieldNorms, Norms } from '../ranking/norms';
import { Statistics } from '../ranking/statistics';
import type { PathWeight } from '../ranking/weights';
import { SegmentContext } from './segment-context';
import type { Workspace } from './workspace';

/** The index as one search sees it. */
export interface SearchContext {
  /** Those that have a visible record. */
  segments: SegmentContext[];
  statistics: Statistics;
  workspace: Workspace;
  /** The same records, of which only the texts in one path count. */
  inPath(path: string): SearchContext;
}

export interface ContextOptions {
  scope: Scope;
  narrowing: Narrowing;
  visibility: Visibility;
  weightOf: PathWeight;
  workspace: Workspace;
}

/** Finds the records that the scope sees in each segment, and takes the statistics over those. */
export async function openContext(
  readers: SegmentReader[],
  { scope, narrowing, visibility, weightOf, workspace }: ContextOptions,
): Promise<SearchContext> {
  const { pacer, arena, budget } = workspace;
  const all = await sideBySide(readers, async (reader) => {
    while (pacer.due()) await pacer.rest();
    const { visible, totals } = await visibility.of(reader, scope, workspace);
    const open = (): unknown => readAll(['columns', 'terms'] as const, (name) => reader[name]);
    if (visible.size > 0) await reader.cache.withPages(open, pacer);
    return { reader, visible, totals };
  });
  const opened = all.filter(({ visible }) => visible.size > 0);

  const statistics = new Statistics(opened);
  budget.scaleTo(statistics);
  const binder = narrowing.filter && new FilterBinder(narrowing.filter, workspace);
  const filters: (PredicateLoader | undefined)[] = [];
  for (const { reader, visible } of opened)
    filters.push(await predicateFor(reader, visible, binder, narrowing, pacer));
  const contextFor = (fields: Narrowing): SearchContext => {
    const fieldNorms = new FieldNorms(statistics, weightOf, fields);
    const segments = opened.map(({ reader, visible }, i) => {
      const norms = new Norms(reader.columns, fieldNorms, arena.tables);
      return new SegmentContext({ reader, workspace, visible, norms, filter: filters[i] });
    });
    const inPath = (path: string): SearchContext => contextFor({ ...fields, paths: [path] });
    return { segments, statistics, workspace, inPath };
  };
  return contextFor(narrowing);
}
