import type { CommonTerm, SearchAnswer } from './answer';
import type { Engine, Restricted } from './engine';
import type { SearchOptions } from './search-options';
import type { Selector } from './values';

// What keeps open searches fresh. It serves the Meteor package, and is no part of the public API.

/** Some writes, or a change of settings. Only the engine that gave it can look inside. */
export type Change = object;

/**
 * What a change can do to an answer: nothing; move its scores a little, through the statistics of
 * the visible records; or add, remove or alter its results.
 */
export type Impact = 'none' | 'scores' | 'results';

/** An answer that can tell which later changes concern it. */
export interface Tracked<T> {
  value: T;
  /** Whether running it again may give a better answer, though nothing has changed. */
  isProvisional?: boolean;
  impactOf(change: Change): Promise<Impact>;
}

export interface LiveView extends Restricted {
  trackSearch(phrase: string, options?: SearchOptions): Promise<Tracked<SearchAnswer>>;
  trackCommonTerms(count: number, signal?: AbortSignal): Promise<Tracked<CommonTerm[]>>;
  /** The same view for one client, whose searches take turns with the others' and have a time limit. */
  by(client: string): LiveView;
}

export interface LiveEngine extends Engine {
  /** The view of one who sees everything. */
  readonly unrestricted: LiveView;
  restrict(selector: Selector | false): LiveView;
  /** A record must also match its type's selector. A type that must have one and has none here is hidden. */
  forClient(selector: unknown, byType: ReadonlyMap<string, unknown>): LiveView;
  /** Like `onChange`. A change goes on growing, and is given again, until it is first looked into. */
  watch(listener: (change: Change) => void): () => void;
}
