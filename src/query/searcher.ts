import type { State } from '../index/commit/state';
import { FreshReads, type InTurn } from '../index/fresh-reads';
import { PartitionEditions } from '../index/partitions/editions';
import { isEnabled, type SearchIndex } from '../index/search-index';
import type { Snapshot, Snapshots } from '../index/snapshot';
import { fullword } from '../indexers/fullword';
import { phraseHash } from '../model/phrase-hash';
import { recordKey, type StoredName } from '../model/record';
import type { ValueFactory } from '../model/values/values';
import type { CommonTerm, SearchAnswer, SearchStats, SemanticOutcome } from '../types';
import type { Language } from '../types/language';
import { type AnswerCache, cachedOr } from './answer-cache';
import { Budget, UNLIMITED } from './budget/budget';
import { type Asker, Contexts } from './context/contexts';
import type { SearchContext } from './context/search-context';
import type { RuleSet } from './curation/rule-set';
import { partitionsOf } from './filter/partitions';
import type { Scope } from './filter/scope';
import type { Footprint } from './impact';
import { lacksSemantic, type Meaning, type Target } from './meaning/meaning';
import { accessTo, seek, targetIn } from './meaning/seek';
import { planSimilar } from './meaning/similar';
import { pendingStats } from './name-warnings';
import { withOperators } from './operators/apply';
import type { Circumstances, Operators } from './operators/operator';
import { planWithOperators } from './operators/plan';
import { type AskIndex, suggestWithOperators } from './operators/suggest';
import { type Request, requestKey, type SuggestRequest } from './request/request';
import type { Plan, PlanSettings } from './search';
import type { Synonyms } from './phrase/synonyms';
import { type CachedAnswer, ResultCache } from './result-cache';
import { present } from './results/present';
import { runSearch, type Searched } from './run-search';
import type { Weights } from './ranking/weights';
import { commonTerms } from './suggest/common-terms';
import { suggest } from './suggest/suggest';
import { Gate } from './turns/gate';

export interface SearcherSettings {
  language: Language;
  weights: Weights;
  synonyms: Synonyms;
  operators: Operators;
  values: ValueFactory;
  meaning?: Meaning;
  /** The rules of curation that are in force at a state. */
  rulesAt(state: State): Promise<RuleSet>;
}

/** It gets the request with what the rules of curation add to it. */
type Planner = (request: Request, snapshot: Snapshot, context: SearchContext) => Promise<Plan>;

/** A search whose plan is still to be made, since that depends on the snapshot. */
interface Question {
  request: Request;
  asker: Asker;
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
  private readonly contexts: Contexts;
  private readonly gate: Gate;
  private readonly cache: AnswerCache;
  private readonly editions: PartitionEditions;
  private settings: SearcherSettings;
  /** Counts the changes of settings, each of which makes the cached answers stale. */
  private configurations = 0;

  constructor(index: SearchIndex, snapshots: Snapshots, settings: SearcherSettings) {
    this.index = index;
    this.reads = new FreshReads(index, snapshots);
    this.contexts = new Contexts(index, () => this.settings.weights);
    this.gate = new Gate(index.limits);
    this.cache = new ResultCache(index.limits.resultCacheBytes);
    this.editions = new PartitionEditions(index.manifest);
    this.settings = settings;
  }

  configure(changes: Partial<SearcherSettings>): void {
    this.settings = { ...this.settings, ...changes };
    this.configurations++;
  }

  async search(given: Request, asker: Asker): Promise<Answered> {
    const started = performance.now();
    const circumstances = this.circumstancesOf(given, asker);
    const request = await withOperators(given, this.settings.operators, circumstances);
    // The registry throws for a name that it does not know.
    request.indexNames?.forEach((name) => this.index.registry.get(name));
    const seeking = await seek(request, this.settings.meaning, this.settings.language);
    const byWords = (semantic: SemanticOutcome | undefined): Promise<Answered> => {
      const plan: Planner = async (curated, snapshot, context) => ({
        ...(await this.planPhrase(curated, snapshot, context)),
        semantic,
      });
      // An answer that had to do without meaning must not stand in for one with it.
      return this.answer({ request, asker, subject: semantic ?? '', plan, started });
    };
    if (seeking.by === 'words') return byWords(seeking.outcome);

    const { sought, meaning } = seeking;
    const plan: Planner = async (curated, snapshot, context) => {
      const target = targetIn(this.index.vectors, snapshot.state, sought, meaning);
      const planned = await this.planPhrase(curated, snapshot, context, target);
      return { ...planned, semantic: planned.semantic ?? (target ? 'skipped' : 'failed') };
    };
    return this.answer({ request, asker, subject: '', plan, started }).catch((error: unknown) => {
      if (!meaning.excuses(error)) throw error;
      return byWords('failed');
    });
  }

  async similar(name: StoredName, request: Request, asker: Asker): Promise<SearchAnswer> {
    const started = performance.now();
    const { meaning } = this.settings;
    if (!meaning) throw lacksSemantic('similar');
    const plan: Planner = (_, { state }, context) =>
      planSimilar(name, accessTo(this.index.vectors, state, meaning), context);
    const subject = JSON.stringify(recordKey(name.type, name.base));
    return (await this.answer({ request, asker, subject, plan, started })).answer;
  }

  suggest(given: SuggestRequest, asker: Asker): Promise<string[]> {
    const ask: AskIndex = (request, complete) => {
      const read = (snapshot: Snapshot): Promise<string[]> =>
        this.contexts.lend(snapshot, { asker, narrowing: request }, async (context) =>
          complete
            ? complete(request, context)
            : suggest(request, await this.planSettings(snapshot), context),
        );
      return this.reads.whileAsking(read, this.turnOf(asker, requestKey(request).length));
    };
    const circumstances = this.circumstancesOf(given, asker);
    return suggestWithOperators(given, this.settings.operators, circumstances, ask);
  }

  /** Callers share one count, so it goes on when the first of them stops. */
  async commonTerms(count: number, asker: Asker): Promise<CommonTerm[]> {
    const { scope } = asker;
    const key = `terms ${count} ${scope?.digest}`;
    const countIn = async (snapshot: Snapshot): Promise<CachedAnswer> => {
      const wanted = { asker: { scope }, budget: new Budget(UNLIMITED) };
      const terms = await this.contexts.lend(snapshot, wanted, (context) =>
        commonTerms(count, context),
      );
      return { json: JSON.stringify(terms) };
    };
    const { json } = await this.reads.afterAsking(
      (snapshot) => this.cache.share(this.editionOf(snapshot, scope), key, () => countIn(snapshot)),
      this.turnOf(asker, 0),
    );
    return JSON.parse(json) as CommonTerm[];
  }

  /** How many records and documents the index has. It waits for no search. */
  counts(): Promise<{ records: number; documents: number }> {
    return this.reads.afterAsking(async (snapshot) =>
      this.contexts.lend(snapshot, { asker: { scope: undefined } }, async ({ statistics }) => ({
        records: statistics.records,
        documents: statistics.documents,
      })),
    );
  }

  private circumstancesOf(
    { timeZone = 'UTC' }: SuggestRequest,
    { context = {} }: Asker,
  ): Circumstances {
    return { timeZone, context, limits: this.index.limits };
  }

  /** `size` is the number of characters in the phrase and the options. */
  private turnOf(asker: Asker, size: number): InTurn {
    return (start) => this.gate.run(asker, size, start);
  }

  private async planSettings(
    { state, indexers }: Snapshot,
    names?: string[],
  ): Promise<PlanSettings> {
    const { language, synonyms, rulesAt } = this.settings;
    return {
      language,
      synonyms: (await rulesAt(state)).addedTo(synonyms),
      fullword: this.index.registry.get(fullword.name),
      indexers: indexers.filter(
        ({ name }) => isEnabled(state, name) && (names?.includes(name) ?? true),
      ),
    };
  }

  private async planPhrase(
    request: Request,
    snapshot: Snapshot,
    context: SearchContext,
    target?: Target,
  ): Promise<Plan> {
    const settings = await this.planSettings(snapshot, request.indexNames);
    return planWithOperators(request, { ...settings, target }, context);
  }

  private async answer({ request, asker, subject, plan, started }: Question): Promise<Answered> {
    const { scope } = asker;
    const hash = phraseHash(request.typed ?? request.phrase);
    const asked = requestKey(request);
    const key = request.cache && `${hash} ${scope?.digest} ${subject} ${asked}`;
    const read = async (snapshot: Snapshot): Promise<Answered> => {
      const pending = pendingStats(this.index, snapshot, request);
      const search = async (): Promise<Searched> => {
        const curated = (await this.settings.rulesAt(snapshot.state)).applyTo(request);
        return this.contexts.lend(snapshot, { asker, narrowing: curated }, async (context) =>
          runSearch(curated, await plan(curated, snapshot, context), context, snapshot.state),
        );
      };
      const edition = this.editionOf(snapshot, scope);
      const { answer, footprint, cached } = await cachedOr(this.cache, edition, key, search);
      const stats: SearchStats = {
        timeMicros: 0,
        language: request.language ?? this.settings.language,
        ...pending,
      };
      if (!scope) stats.scanned = cached ? 0 : answer.scanned;
      if (answer.skipped.length > 0) stats.skipped = answer.skipped;
      if (answer.semantic) stats.semantic = answer.semantic;
      return {
        answer: present(answer, { phraseHash: hash, cached, stats }, this.settings.values),
        footprint,
      };
    };
    const answered = await this.reads.whileAsking(read, this.turnOf(asker, asked.length));
    answered.answer.stats.timeMicros = Math.round((performance.now() - started) * 1000);
    return answered;
  }

  /** Equal for two snapshots only if they give a scope the same answers. */
  private editionOf({ state, indexers }: Snapshot, scope: Scope): string {
    const records = this.editions.of(state, partitionsOf(scope, state.partitionBy));
    const settings = `${this.configurations} ${this.index.pending.edition}`;
    return `${records} ${settings} ${indexers.map(({ serial }) => serial).join()}`;
  }
}
