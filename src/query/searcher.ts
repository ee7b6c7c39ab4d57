import sumBy from 'lodash/sumBy';
import { FreshReads } from '../index/fresh-reads';
import { isEnabled, type SearchIndex } from '../index/search-index';
import type { Snapshot, Snapshots } from '../index/snapshot';
import { fullword } from '../indexers/fullword';
import { phraseHash } from '../model/phrase-hash';
import type { ValueFactory } from '../model/values/values';
import type { CommonTerm, SearchAnswer, SearchStats } from '../types';
import type { Language } from '../types/language';
import { openContext, type SearchContext } from './context/search-context';
import { WorkspacePool } from './context/workspace';
import type { Narrowing } from './filter/narrowing';
import { type Scope, Visibility } from './filter/visibility';
import type { Footprint } from './impact';
import { warnOfRestriction, warnOfUnknownNames } from './name-warnings';
import { type Request, requestKey, type SuggestRequest } from './parse/request';
import type { PlanSettings } from './plan/plan';
import type { Synonyms } from './plan/synonyms';
import { type CachedAnswer, ResultCache } from './result-cache';
import { present } from './results/present';
import { runSearch, type Searched, type StoredAnswer } from './run-search';
import type { Weights } from './score/weights';
import { commonTerms } from './suggest/common-terms';
import { suggest } from './suggest/suggest';

export interface SearcherSettings {
  language: Language;
  weights: Weights;
  synonyms: Synonyms;
  values: ValueFactory;
}

/** Roughly what one span query of a cached footprint takes in memory. */
const BYTES_PER_QUERY = 400;
/** Turning an answer with more documents into JSON, or back, would hold the event loop. */
const MOST_CACHED_DOCUMENTS = 5000;

function isCacheable({ results }: StoredAnswer): boolean {
  return sumBy(results, ({ subDocs }) => Object.keys(subDocs).length) <= MOST_CACHED_DOCUMENTS;
}

/** The engine's reads. Each sees every write that was acknowledged before it was called. */
export class Searcher {
  private readonly index: SearchIndex;
  private readonly reads: FreshReads;
  private readonly visibility: Visibility;
  private readonly workspaces: WorkspacePool;
  private readonly cache: ResultCache<CachedAnswer & { footprint?: Footprint }>;
  private settings: SearcherSettings;
  /** Counts the changes of settings, each of which makes the cached answers stale. */
  private configurations = 0;

  constructor(index: SearchIndex, snapshots: Snapshots, settings: SearcherSettings) {
    this.index = index;
    this.reads = new FreshReads(index, snapshots);
    this.visibility = new Visibility(index.limits.scopeCacheBytes);
    this.workspaces = new WorkspacePool(index.limits);
    this.cache = new ResultCache(index.limits.resultCacheBytes);
    this.settings = settings;
  }

  configure(changes: Partial<SearcherSettings>): void {
    this.settings = { ...this.settings, ...changes };
    this.configurations++;
  }

  async search(
    request: Request,
    scope: Scope,
  ): Promise<{ answer: SearchAnswer; footprint: Footprint | undefined }> {
    const started = performance.now();
    // The registry throws for a name that it does not know.
    request.indexNames?.forEach((name) => this.index.registry.get(name));
    const hash = phraseHash(request.phrase);
    const key = request.cache && `${hash} ${scope?.digest} ${requestKey(request)}`;
    const { answer, footprint, cached } = await this.reads.whileAsking(async (snapshot) => {
      const edition = this.editionOf(snapshot);
      const known = key && this.cache.get(edition, key);
      if (known)
        return { answer: JSON.parse(known.json), footprint: known.footprint, cached: true };
      const { answer, footprint } = await this.searchIn(snapshot, request, scope);
      const extraBytes = (footprint?.queries.length ?? 0) * BYTES_PER_QUERY;
      if (key && isCacheable(answer))
        this.cache.set(edition, key, { json: JSON.stringify(answer), footprint, extraBytes });
      return { answer, footprint, cached: false };
    });

    const stats: SearchStats = {
      timeMicros: Math.round((performance.now() - started) * 1000),
      language: request.language ?? this.settings.language,
    };
    if (!scope) stats.scanned = cached ? 0 : answer.scanned;
    return {
      answer: present(answer, { phraseHash: hash, cached, stats }, this.settings.values),
      footprint,
    };
  }

  suggest(request: SuggestRequest, scope: Scope): Promise<string[]> {
    return this.reads.whileAsking((snapshot) => {
      const settings = this.planSettings(snapshot);
      return this.inContext(snapshot, scope, request, (context) =>
        suggest(request, settings, context),
      );
    });
  }

  async commonTerms(count: number, scope: Scope): Promise<CommonTerm[]> {
    const key = `terms ${count} ${scope?.digest}`;
    const countIn = async (snapshot: Snapshot): Promise<CachedAnswer> => {
      const terms = await this.inContext(snapshot, scope, {}, (context) =>
        commonTerms(count, context),
      );
      return { json: JSON.stringify(terms) };
    };
    const { json } = await this.reads.afterAsking((snapshot) =>
      this.cache.share(this.editionOf(snapshot), key, () => countIn(snapshot)),
    );
    return JSON.parse(json) as CommonTerm[];
  }

  /** How many records and documents the index has. */
  counts(): Promise<{ records: number; documents: number }> {
    return this.reads.afterAsking((snapshot) =>
      this.inContext(snapshot, undefined, {}, async ({ statistics: { records, documents } }) => ({
        records,
        documents,
      })),
    );
  }

  /** Opens the segments as a scope sees them, for as long as `work` takes. */
  async inContext<T>(
    snapshot: Snapshot,
    scope: Scope,
    narrowing: Narrowing,
    work: (context: SearchContext) => Promise<T>,
  ): Promise<T> {
    const { index, visibility } = this;
    const { state, segments } = snapshot;
    if (scope) warnOfRestriction(index.warnings, state, scope);
    await warnOfUnknownNames(index, snapshot, narrowing);
    const weightOf = this.settings.weights.at(state);
    const readers = segments.map((segment) => index.reader(segment));
    return this.workspaces.lend(async (workspace) =>
      work(await openContext(readers, { scope, narrowing, visibility, weightOf, workspace })),
    );
  }

  private planSettings({ state, indexers }: Snapshot, names?: string[]): PlanSettings {
    const { language, synonyms } = this.settings;
    return {
      language,
      synonyms,
      fullword: this.index.registry.get(fullword.name),
      indexers: indexers.filter(
        ({ name }) => isEnabled(state, name) && (names?.includes(name) ?? true),
      ),
    };
  }

  private searchIn(snapshot: Snapshot, request: Request, scope: Scope): Promise<Searched> {
    const settings = this.planSettings(snapshot, request.indexNames);
    return this.inContext(snapshot, scope, request, (context) =>
      runSearch(request, settings, context),
    );
  }

  /** Equal for two snapshots only if they give the same answers. */
  private editionOf({ state, indexers }: Snapshot): string {
    return `${state.revision} ${this.configurations} ${indexers.map(({ serial }) => serial).join()}`;
  }
}
