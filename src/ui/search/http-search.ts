import { onAbort } from '../../async/abort';
import { withTimeout } from '../../async/timeout';
import { hasCode } from '../../model/errors';
import type {
  Group,
  Ranges,
  RecordName,
  Refinements,
  SearchAnswer,
  SearchOptions,
  Sort,
} from '../../types';
import { Attempts, REQUEST_MILLIS } from './attempts';
import { Latest } from './latest';
import { countedOptions, forkedOptions, NeedsList, suggestOptions, withTimeZone } from './options';
import { withRefinement } from './refinements';
import { askRoute, posting, Unreachable } from './routes';
import { Settling } from './settling';
import { IDLE, type Needs, type PageSource, type PageState, type Place } from './source';
import { syncUrl } from './url-sync';

/**
 * A search over JSON routes, for pages without Meteor: `GET {url}/search?q=…&options=JSON` gives
 * the engine's answer, and `GET {url}/suggest?q=…&options=JSON` its suggestions. With insights,
 * `POST {url}/open` hears of a result that was opened.
 */
export class HttpSearch implements PageSource {
  private readonly url: string;
  private readonly latest = new Latest();
  private readonly attempts = new Attempts({
    // A search that nobody watches any more is not tried again.
    tryAgain: () => (this.listeners.size > 0 ? this.retry() : this.attempts.end()),
    timedOut: (error) => this.fail(error),
  });
  private readonly settling = new Settling((...report) => this.report(...report));
  private readonly listeners = new Set<(state: PageState) => void>();
  private readonly needs = new NeedsList();
  private options: SearchOptions;
  /** What `refine` and `setSort` have set. It stands above the options. */
  private overrides: Pick<SearchOptions, 'refine' | 'sort'> = {};
  private state = IDLE;
  private phase: 'new' | 'running' | 'stopped' = 'new';
  /** The widgets' needs as they were at the last request. */
  private needsSent = '';
  private stopSync: (() => void) | undefined;

  constructor(url: string, options: SearchOptions = {}) {
    this.url = url;
    this.options = options;
  }

  find(phrase: string, isTyped?: boolean): void {
    this.settling.moveTo(phrase, isTyped === true ? 'typed' : 'set');
    this.run(phrase);
  }

  settle(): void {
    this.settling.settle();
  }

  countOpen(result: RecordName): void {
    this.settling.opened(result);
  }

  setOffset(offset: number): void {
    this.run(this.state.phrase, offset);
  }

  /** Replaces the options, and searches again from the first page. Refinements and sort stay, unless named. */
  setOptions(options: SearchOptions): void {
    this.options = options;
    for (const name of ['refine', 'sort'] as const)
      if (name in options) delete this.overrides[name];
    this.run(this.state.phrase);
  }

  refine(attribute: string, chosen: Refinements[string] | undefined): void {
    this.choose({ refine: withRefinement(this.getRefinements(), attribute, chosen) });
  }

  getRefinements(): Refinements {
    return { ...this.inForce().refine };
  }

  clearRefinements(): void {
    this.choose({ refine: {} });
  }

  groups(): Group[] {
    return this.state.groups;
  }

  ranges(): Ranges {
    return this.state.ranges;
  }

  /** Searches again from the first page. */
  setSort(sort: Sort | undefined): void {
    this.choose({ sort });
  }

  getSort(): Sort | undefined {
    return this.inForce().sort;
  }

  loadMore(): void {
    const { phrase, offset, results, total, searching } = this.state;
    if (searching || offset + results.length >= total) return;
    this.run(phrase, offset, results.length + (this.options.limit ?? IDLE.limit));
  }

  retry(): void {
    this.send(this.state);
  }

  goTo({ phrase, refinements, sort, offset, shown }: Place, isNew = false): void {
    this.settling.moveTo(phrase, isNew ? 'set' : 'returned');
    this.overrides = { refine: refinements, sort };
    this.run(phrase, offset, shown);
  }

  syncUrl(): () => void {
    this.stopSync?.();
    return (this.stopSync = syncUrl(this, JSON));
  }

  need(needs: Needs): () => void {
    const release = this.needs.add(needs);
    if (this.phase === 'running' && this.needsSent !== JSON.stringify(this.needs.addTo({})))
      this.retry();
    return release;
  }

  /** There is nothing to fetch ahead. */
  prepare(): void {}

  fork(options: SearchOptions): HttpSearch {
    return new HttpSearch(this.url, { ...forkedOptions(this.options), ...options });
  }

  clearSearch(): void {
    this.find('');
  }

  stop(): void {
    this.settle();
    this.settling.moveTo('', 'set');
    this.stopSync?.();
    this.latest.cancel();
    this.attempts.end();
    this.phase = 'stopped';
    this.publish({ ...IDLE, refinements: this.getRefinements(), sort: this.getSort() });
  }

  async suggest(prefix: string, signal?: AbortSignal): Promise<string[]> {
    const own = new AbortController();
    const ignoreAbort = onAbort(signal, () => own.abort(signal?.reason));
    try {
      const options = suggestOptions(prefix, this.options);
      const answer = askRoute<string[]>(`${this.url}/suggest`, prefix, options, {
        signal: own.signal,
      });
      return await withTimeout(answer, REQUEST_MILLIS);
    } finally {
      ignoreAbort();
      own.abort();
    }
  }

  /** A browse begins when it is first watched, so making a search has no effect. */
  watch(listener: (state: PageState) => void): () => void {
    if (this.phase === 'new') this.retry();
    this.listeners.add(listener);
    listener(this.state);
    return () => this.listeners.delete(listener);
  }

  private inForce(): SearchOptions {
    return { ...this.options, ...this.overrides };
  }

  private choose(chosen: HttpSearch['overrides']): void {
    this.overrides = { ...this.overrides, ...chosen };
    this.run(this.state.phrase);
  }

  private run(phrase: string, offset = 0, shown?: number): void {
    this.attempts.end();
    this.send({ phrase, offset, shown });
  }

  private send({ phrase, offset, shown }: Pick<Place, 'phrase' | 'offset' | 'shown'>): void {
    const { limit = IDLE.limit, browse = false, sort, timeZone } = this.inForce();
    const refinements = this.getRefinements();
    const place = { phrase, offset, shown, sort, browse, refinements, timeZone };
    const empty = { ...IDLE, ...place, limit: shown ?? limit };
    const finish = (outcome: Partial<PageState>): void => {
      this.attempts.end();
      this.publish({ ...empty, ...outcome });
    };
    this.phase = 'running';
    this.latest.cancel();
    if (phrase.trim() === '' && !browse) return finish({});
    this.attempts.sent();
    this.latest.run(
      (signal) => this.search(phrase, shown ? { offset, limit: shown } : { offset }, signal),
      ({
        results,
        total,
        facets,
        ranges = {},
        corrections,
        operators = [],
        groups = [],
        stats,
      }) => {
        this.settling.answered(stats?.insights === true && this.options.count !== false);
        finish({ results, total, facets, ranges, corrections, operators, groups });
      },
      (error) =>
        hasCode(error, 'unavailable') ? this.fail(error) : finish({ error: error as Error }),
    );
    this.publish({ ...this.state, ...place, searching: true, stale: true });
  }

  /** The last answer stays while the request is tried again. */
  private fail(error: Error): void {
    const offline = error instanceof Unreachable;
    this.latest.cancel();
    this.attempts.failed();
    this.publish({ ...this.state, searching: false, error, offline });
  }

  private async search(q: string, page: SearchOptions, signal: AbortSignal): Promise<SearchAnswer> {
    this.needsSent = JSON.stringify(this.needs.addTo({}));
    const options = withTimeZone(q, this.needs.addTo({ ...this.inForce(), ...page }));
    return askRoute(`${this.url}/search`, q, { ...options, count: false }, { signal });
  }

  /** The requests outlive the page. A count that fails is not worth troubling the user. */
  private report(phrase: string, isSearch: boolean, opened?: RecordName): void {
    const keepalive = { keepalive: true };
    void Promise.allSettled([
      isSearch &&
        askRoute(`${this.url}/search`, phrase, countedOptions(phrase, this.options), keepalive),
      opened &&
        fetch(`${this.url}/open`, {
          ...posting(JSON.stringify({ ...opened, phrase })),
          ...keepalive,
        }),
    ]);
  }

  private publish(state: PageState): void {
    this.state = state;
    for (const listener of this.listeners) listener(this.state);
  }
}
