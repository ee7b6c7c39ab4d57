import type { Language } from '../analysis/languages';
import type { Reader } from '../index/pages/reader';
import { isEnabled, type SearchIndex } from '../index/search-index';
import type { Snapshot, Snapshots } from '../index/snapshot';
import { fullword } from '../indexers/fullword';
import type { Registered } from '../indexers/registry';
import { nextTurn } from '../model/pacer';
import { phraseHash } from '../model/phrase-hash';
import type { CommonTerm, SearchAnswer } from '../model/types';
import { decodeBase, decodeValue, type IdFactory } from '../model/values';
import { commonTerms } from './suggest/common-terms';
import { Corpora, type Corpus } from './corpus';
import type { Filter } from './filter/selector';
import { LongLists } from './long-lists';
import { type Narrowing, type Request, requestKey, type SuggestRequest } from './parse/request';
import { ResultCache } from './result-cache';
import { runSearch, type StoredAnswer } from './search';
import { openSources, type Source } from './source';
import { suggest } from './suggest/suggest';
import type { Synonyms } from './plan/synonyms';
import type { Weights } from './score/weights';

export interface SearchSettings {
  language: Language;
  weights: Weights;
  synonyms: Synonyms;
  makeId: IdFactory;
}

/** A restriction, or `undefined` for one who sees everything. */
export type Scope = Filter | undefined;

/** After another server's write has spoilt a search, the next ones ask first for this long. */
const CAUTIOUS_MILLIS = 200;

/** Runs reads on a snapshot that holds every write acknowledged before they were called. */
export class Searcher {
  private readonly index: SearchIndex;
  private readonly snapshots: Snapshots;
  private settings: SearchSettings;
  private corpora: Corpora;
  private readonly cache: ResultCache;
  private readonly longLists: LongLists;
  private configurations = 0;
  private cautiousUntil = 0;

  constructor(index: SearchIndex, snapshots: Snapshots, settings: SearchSettings) {
    this.index = index;
    this.snapshots = snapshots;
    this.settings = settings;
    this.corpora = new Corpora(index.limits, settings.weights);
    this.longLists = new LongLists(index.limits.listCacheBytes);
    this.cache = new ResultCache(index.limits.resultCacheBytes);
  }

  configure(changes: Partial<SearchSettings>): void {
    this.settings = { ...this.settings, ...changes };
    this.corpora = new Corpora(this.index.limits, this.settings.weights);
    this.configurations++;
  }

  async search(request: Request, scope: Scope): Promise<SearchAnswer> {
    const started = performance.now();
    const { registry, limits } = this.index;
    const { language, synonyms } = this.settings;
    request.indexNames?.forEach((name) => registry.get(name));
    const hash = phraseHash(request.phrase);
    const key =
      request.cache && `${hash} ${this.configurations} ${scope?.key} ${requestKey(request)}`;

    const { answer, cached } = await this.fresh(async (snapshot) => {
      const version =
        snapshot.state.revision + snapshot.indexers.map((i) => `${i.version}${i.boost}`).join();
      const known = key && this.cache.get(version, key);
      if (known) return { answer: known, cached: true };
      const indexers = snapshot.indexers.filter(
        ({ name }) =>
          isEnabled(snapshot.state, name) && (request.indexNames?.includes(name) ?? true),
      );
      const { corpus, ...opened } = await this.open(snapshot, scope, request);
      const newReader = (): Reader => this.index.reader();
      const context = {
        ...opened,
        records: corpus.records,
        newReader,
        indexers,
        language,
        synonyms,
        limits,
        longLists: this.longLists,
      };
      const answer = await runSearch(request, context);
      if (key) this.cache.set(version, key, answer);
      return { answer, cached: false };
    });

    const timeMicros = Math.round((performance.now() - started) * 1000);
    const scanned = scope ? {} : { scanned: cached ? 0 : answer.scanned };
    const stats = { timeMicros, ...scanned, language: request.language ?? language };
    return { ...this.present(answer, hash), phraseHash: hash, cached, stats };
  }

  suggest(request: SuggestRequest, scope: Scope): Promise<string[]> {
    return this.fresh(async (snapshot) => {
      const { sources, reader } = await this.open(snapshot, scope, request);
      return suggest(request, sources, this.settings.language, reader);
    });
  }

  commonTerms(count: number, scope: Scope): Promise<CommonTerm[]> {
    return this.afterAsking(async (snapshot) => {
      const { sources, reader } = await this.open(snapshot, scope, {});
      return commonTerms(count, sources, reader);
    });
  }

  /** The corpus that holds every record, for its counts. */
  corpus(): Promise<Corpus> {
    return this.afterAsking((snapshot) =>
      this.corpora.of(snapshot, undefined, this.index.reader()),
    );
  }

  private async open(
    snapshot: Snapshot,
    scope: Scope,
    narrowing: Narrowing,
  ): Promise<{ corpus: Corpus; sources: Source[]; reader: Reader; fullword: Registered }> {
    const reader = this.index.reader();
    const corpus = await this.corpora.of(snapshot, scope, reader);
    const words = this.index.registry.get(fullword.name);
    const sources = await openSources(corpus, words, narrowing, reader, this.index.limits);
    return { corpus, sources, reader, fullword: words };
  }

  private async afterAsking<T>(read: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    await this.index.manifest.refresh();
    return this.onLatest(read);
  }

  private onLatest<T>(read: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    return this.index.retryAfterMerge(async () => read(await this.snapshots.latest()));
  }

  /**
   * The manifest has rarely changed, so the read runs on the known state while MongoDB is asked.
   * That hides a round trip. If it has changed after all, the read runs again.
   */
  private async fresh<T>(read: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    if (performance.now() < this.cautiousUntil) return this.afterAsking(read);
    const asking = this.index.manifest.refresh();
    asking.catch(() => undefined); // It is awaited below.
    await nextTurn(); // Lets the driver send the question before the search takes the thread.
    let revision: string | undefined;
    const result = await this.onLatest((snapshot) => {
      revision = snapshot.state.revision;
      return read(snapshot);
    });
    if ((await asking).revision === revision) return result;
    this.cautiousUntil = performance.now() + CAUTIOUS_MILLIS;
    return this.onLatest(read);
  }

  private present(
    answer: StoredAnswer,
    hash: string,
  ): Pick<SearchAnswer, 'results' | 'total' | 'facets' | 'corrections'> {
    const { makeId } = this.settings;
    const results = answer.results.map(({ base, type, score, reasons, attributes, subDocs }) => ({
      base: decodeBase(base, makeId),
      type,
      score,
      reasons,
      attributes: Object.fromEntries(
        attributes.map(([name, value]) => [name, decodeValue(value, makeId)]),
      ),
      phraseHash: hash,
      queried: new Date(answer.queried),
      interim: false,
      subDocs,
    }));
    const facets = answer.facets.map(([name, counts]) => [
      name,
      counts.map(({ value, count }) => ({ value: decodeValue(value, makeId), count })),
    ]);
    return {
      results,
      total: answer.total,
      facets: Object.fromEntries(facets),
      corrections: answer.corrections,
    };
  }
}
