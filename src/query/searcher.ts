import { FreshReads } from '../index/fresh-reads';
import { isEnabled, type SearchIndex } from '../index/search-index';
import type { Snapshot, Snapshots } from '../index/snapshot';
import { fullword } from '../indexers/fullword';
import { phraseHash } from '../model/phrase-hash';
import { recordKey, type StoredName } from '../model/record';
import type { ValueFactory } from '../model/values/values';
import type { CommonTerm, SearchAnswer, SearchStats, SemanticOutcome } from '../types';
import type { Language } from '../types/language';
import { type AnswerCache, cachedOr } from './answer-cache';
import { openContext, type SearchContext } from './context/search-context';
import { WorkspacePool } from './context/workspace';
import type { Narrowing } from './filter/narrowing';
import { type Scope, Visibility } from './filter/visibility';
import type { Footprint } from './impact';
import { lacksSemantic, type Meaning, type Target } from './meaning/meaning';
import { accessTo, seek, targetIn } from './meaning/seek';
import { planSimilar } from './meaning/similar';
import { warnOfRestriction, warnOfUnknownNames } from './name-warnings';
import { type Request, requestKey, type SuggestRequest } from './parse/request';
import { IndexLookup } from './plan/index-lookup';
import { type Plan, planSearch, type PlanSettings } from './plan/plan';
import type { Synonyms } from './plan/synonyms/synonyms';
import { type CachedAnswer, ResultCache } from './result-cache';
import { present } from './results/present';
import { runSearch } from './run-search';
import type { Weights } from './score/weights';
import { commonTerms } from './suggest/common-terms';
import { suggest } from './suggest/suggest';

export interface SearcherSettings {
  language: Language;
  weights: Weights;
  synonyms: Synonyms;
  values: ValueFactory;
  meaning?: Meaning;
}

type Planner = (snapshot: Snapshot, context: SearchContext) => Promise<Plan>;

/** A search whose plan is still to be made, since that depends on the snapshot. */
interface Question {
  request: Request;
  scope: Scope;
  /** Tells its answer from that of another plan for the same request. */
  subject: string;
  plan: Planner;
  /** By `performance.now()`. */
  started: number;
}

interface Answered {
  answer: SearchAnswer;
  footprint: Footprint | undefined;
}

/** The engine's reads. Each sees every write that was acknowledged before it was called. */
export class Searcher {
  private readonly index: SearchIndex;
  private readonly reads: FreshReads;
  private readonly visibility: Visibility;
  private readonly workspaces: WorkspacePool;
  private readonly cache: AnswerCache;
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

  async search(request: Request, scope: Scope): Promise<Answered> {
    const started = performance.now();
    // The registry throws for a name that it does not know.
    request.indexNames?.forEach((name) => this.index.registry.get(name));
    const seeking = await seek(request, this.settings.meaning);
    const byWords = (semantic: SemanticOutcome | undefined): Promise<Answered> => {
      const plan: Planner = async (snapshot, context) => ({
        ...(await this.planPhrase(request, snapshot, context)),
        semantic,
      });
      // An answer that had to do without meaning must not stand in for one with it.
      return this.answer({ request, scope, subject: semantic ?? '', plan, started });
    };
    if (seeking.by === 'words') return byWords(seeking.outcome);

    const { sought, meaning } = seeking;
    const plan: Planner = async (snapshot, context) => {
      const target = targetIn(this.index.vectors, snapshot.state, sought, meaning);
      const planned = await this.planPhrase(request, snapshot, context, target);
      return { ...planned, semantic: planned.semantic ?? (target ? 'skipped' : 'failed') };
    };
    return this.answer({ request, scope, subject: '', plan, started }).catch((error: unknown) => {
      if (!meaning.excuses(error)) throw error;
      return byWords('failed');
    });
  }

  async similar(name: StoredName, request: Request, scope: Scope): Promise<SearchAnswer> {
    const started = performance.now();
    const { meaning } = this.settings;
    if (!meaning) throw lacksSemantic('similar');
    const plan: Planner = ({ state }, context) =>
      planSimilar(name, accessTo(this.index.vectors, state, meaning), context);
    const subject = JSON.stringify(recordKey(name.type, name.base));
    return (await this.answer({ request, scope, subject, plan, started })).answer;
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

  private planPhrase(
    request: Request,
    snapshot: Snapshot,
    context: SearchContext,
    target?: Target,
  ): Promise<Plan> {
    const settings = this.planSettings(snapshot, request.indexNames);
    return planSearch(request, { ...settings, target }, new IndexLookup(context));
  }

  private async answer({ request, scope, subject, plan, started }: Question): Promise<Answered> {
    const hash = phraseHash(request.phrase);
    const key = request.cache && `${hash} ${scope?.digest} ${subject} ${requestKey(request)}`;
    const { answer, footprint, cached } = await this.reads.whileAsking((snapshot) =>
      cachedOr(this.cache, this.editionOf(snapshot), key, () =>
        this.inContext(snapshot, scope, request, async (context) =>
          runSearch(request, await plan(snapshot, context), context),
        ),
      ),
    );

    const stats: SearchStats = {
      timeMicros: Math.round((performance.now() - started) * 1000),
      language: request.language ?? this.settings.language,
    };
    if (!scope) stats.scanned = cached ? 0 : answer.scanned;
    if (answer.semantic) stats.semantic = answer.semantic;
    return {
      answer: present(answer, { phraseHash: hash, cached, stats }, this.settings.values),
      footprint,
    };
  }

  /** Equal for two snapshots only if they give the same answers. */
  private editionOf({ state, indexers }: Snapshot): string {
    return `${state.revision} ${this.configurations} ${indexers.map(({ serial }) => serial).join()}`;
  }
}
