import { invalid } from '../../model/errors';
import type { SearchAnswer, SearchOptions } from '../../model/types';
import { Latest } from './latest';
import { IDLE, type SearchSource, type SearchState } from './source';

/** JSON drops `undefined`, which widens a filter. It makes null of NaN, and `{}` of a pattern. */
function keepMeaning(key: string, value: unknown): unknown {
  const isLost = value === undefined || (typeof value === 'number' && !Number.isFinite(value));
  if (isLost) throw invalid(`${key} in the filter`, 'a value that JSON keeps', value);
  if (!(value instanceof RegExp)) return value;
  if (key === '$regex') throw invalid('$regex', 'a string, with its flags in $options', value);
  return { $regex: value.source, $options: value.flags.replace(/[gyd]/g, '') };
}

/**
 * A search over two JSON routes, for pages without Meteor: `GET {url}/search?q=…&options=JSON` gives
 * the engine's answer, and `GET {url}/suggest?q=…` its suggestions.
 */
export class HttpSearch implements SearchSource {
  private readonly url: string;
  private readonly latest = new Latest();
  private readonly listeners = new Set<(state: SearchState) => void>();
  private options: SearchOptions;
  private state = IDLE;

  constructor(url: string, options: SearchOptions = {}) {
    this.url = url;
    this.options = options;
  }

  find(phrase: string): void {
    this.run(phrase, 0);
  }

  setOffset(offset: number): void {
    this.run(this.state.phrase, offset);
  }

  /** Replaces the options, and searches again from the first page. */
  setOptions(options: SearchOptions): void {
    this.options = options;
    this.run(this.state.phrase, 0);
  }

  clearSearch(): void {
    this.run('', 0);
  }

  suggest(prefix: string): Promise<string[]> {
    return this.get('suggest', { q: prefix });
  }

  watch(listener: (state: SearchState) => void): () => void {
    this.listeners.add(listener);
    listener(this.state);
    return () => this.listeners.delete(listener);
  }

  private run(phrase: string, offset: number): void {
    const { limit = IDLE.limit } = this.options;
    const asked = { ...IDLE, phrase, offset, limit };
    this.latest.cancel();
    if (phrase.trim() === '') return this.publish(asked);
    this.publish({ ...this.state, phrase, searching: true });
    this.latest.run(
      this.search(phrase, { ...this.options, offset }),
      ({ results, total, facets, corrections }) =>
        this.publish({ ...asked, results, total, facets, corrections }),
      (error) => this.publish({ ...asked, error: error as Error }),
    );
  }

  private async search(q: string, options: SearchOptions): Promise<SearchAnswer> {
    const filter = options.filter && JSON.parse(JSON.stringify(options.filter, keepMeaning));
    return this.get('search', { q, options: JSON.stringify({ ...options, filter }) });
  }

  private async get<T>(route: string, query: Record<string, string>): Promise<T> {
    const response = await fetch(`${this.url}/${route}?${new URLSearchParams(query)}`);
    if (response.ok) return response.json();
    const body = (await response.json().catch(() => ({}))) as { message?: string };
    throw new Error(body.message ?? `HTTP ${response.status}`);
  }

  private publish(state: SearchState): void {
    this.state = state;
    for (const listener of this.listeners) listener(this.state);
  }
}
