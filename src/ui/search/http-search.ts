import { invalid } from '../../model/errors';
import type {
  Group,
  Ranges,
  Refinements,
  SearchAnswer,
  SearchOptions,
  Selector,
  Sort,
} from '../../types';
import { Latest } from './latest';
import { forkedOptions, NeedsList, suggestOptions, withRefinement, withTimeZone } from './options';
import { IDLE, type Needs, type PageSource, type PageState, type Place } from './source';
import { syncUrl } from './url-sync';

/** JSON drops `undefined`, which widens a filter. It makes null of NaN, and `{}` of a pattern. */
function keepMeaning(key: string, value: unknown): unknown {
  const isLost = value === undefined || (typeof value === 'number' && !Number.isFinite(value));
  if (isLost) throw invalid(`${key} in the filter`, 'a value that JSON keeps', value);
  if (!(value instanceof RegExp)) return value;
  if (key === '$regex') throw invalid('$regex', 'a string, with its flags in $options', value);
  return { $regex: value.source, $options: value.flags.replace(/[gyd]/g, '') };
}

function jsonOf({ filter, boost, ...others }: SearchOptions): string {
  const kept = (selector: Selector): Selector => JSON.parse(JSON.stringify(selector, keepMeaning));
  return JSON.stringify({
    ...others,
    filter: filter && kept(filter),
    boost: boost?.map((each) => ('filter' in each ? { ...each, filter: kept(each.filter) } : each)),
  });
}

const RETRY_MILLIS = 3000;

/** The server did not answer at all. */
class Unreachable extends Error {}

/**
 * A search over two JSON routes, for pages without Meteor: `GET {url}/search?q=…&options=JSON` gives
 * the engine's answer, and `GET {url}/suggest?q=…&options=JSON` its suggestions.
 */
export class HttpSearch implements PageSource {
  private readonly url: string;
  private readonly latest = new Latest();
  private readonly listeners = new Set<(state: PageState) => void>();
  private readonly needs = new NeedsList();
  private options: SearchOptions;
  /** What `refine` and `setSort` have set. It stands above the options. */
  private overrides: Pick<SearchOptions, 'refine' | 'sort'> = {};
  private state = IDLE;
  private phase: 'new' | 'running' | 'stopped' = 'new';
  /** The widgets' needs as they were at the last request. */
  private needsSent = '';
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private stopSync: (() => void) | undefined;

  constructor(url: string, options: SearchOptions = {}) {
    this.url = url;
    this.options = options;
  }

  find(phrase: string): void {
    this.run(phrase);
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

  goTo({ phrase, refinements, sort, offset, shown }: Place): void {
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
      this.again();
    return release;
  }

  /** There is nothing to fetch ahead. */
  prepare(): void {}

  fork(options: SearchOptions): HttpSearch {
    return new HttpSearch(this.url, { ...forkedOptions(this.options), ...options });
  }

  clearSearch(): void {
    this.run('');
  }

  stop(): void {
    this.stopSync?.();
    this.latest.cancel();
    this.phase = 'stopped';
    this.publish({ ...IDLE, refinements: this.getRefinements(), sort: this.getSort() });
  }

  async suggest(prefix: string): Promise<string[]> {
    return this.get('suggest', {
      q: prefix,
      options: jsonOf(suggestOptions(prefix, this.options)),
    });
  }

  /** A browse begins when it is first watched, so making a search has no effect. */
  watch(listener: (state: PageState) => void): () => void {
    if (this.phase === 'new') this.again();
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

  private readonly again = (): void => {
    const { phrase, offset, shown } = this.state;
    if (this.phase !== 'stopped') this.run(phrase, offset, shown);
  };

  private run(phrase: string, offset = 0, shown?: number): void {
    const { limit = IDLE.limit, browse = false, sort } = this.inForce();
    const place = { phrase, offset, shown, sort, browse, refinements: this.getRefinements() };
    const empty = { ...IDLE, ...place, limit: shown ?? limit };
    this.phase = 'running';
    clearTimeout(this.retryTimer);
    this.latest.cancel();
    if (phrase.trim() === '' && !browse) return this.publish(empty);
    this.latest.run(
      () => this.search(phrase, shown ? { offset, limit: shown } : { offset }),
      ({ results, total, facets, ranges = {}, corrections, operators = [], groups = [] }) =>
        this.publish({ ...empty, results, total, facets, ranges, corrections, operators, groups }),
      (error) => {
        if (!(error instanceof Unreachable))
          return this.publish({ ...empty, error: error as Error });
        this.publish({ ...this.state, searching: false, error, offline: true });
        this.retryLater();
      },
    );
    this.publish({ ...this.state, ...place, searching: true });
  }

  /** A search that nobody watches any more is not tried again. */
  private retryLater(): void {
    if (this.listeners.size === 0) return;
    globalThis.addEventListener?.('online', this.again, { once: true });
    this.retryTimer = setTimeout(this.again, RETRY_MILLIS);
    // In Node, the timer must not keep the process alive.
    this.retryTimer.unref?.();
  }

  private async search(q: string, page: SearchOptions): Promise<SearchAnswer> {
    this.needsSent = JSON.stringify(this.needs.addTo({}));
    return this.get('search', {
      q,
      options: jsonOf(withTimeZone(q, this.needs.addTo({ ...this.inForce(), ...page }))),
    });
  }

  private async get<T>(route: string, query: Record<string, string>): Promise<T> {
    const response = await fetch(`${this.url}/${route}?${new URLSearchParams(query)}`).catch(
      (error: Error) => {
        throw new Unreachable(error.message);
      },
    );
    if (response.ok) return response.json();
    const body = (await response.json().catch(() => ({}))) as { message?: string };
    throw new Error(body.message ?? `HTTP ${response.status}`);
  }

  private publish(state: PageState): void {
    this.state = state;
    for (const listener of this.listeners) listener(this.state);
  }
}
