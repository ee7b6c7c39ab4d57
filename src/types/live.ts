import type { CommonTerm, SearchAnswer } from './answer';
import type { Attachment, SourceCollection } from './attach';
import type { Engine, Restricted } from './engine';
import type { SearchOptions } from './search-options';
import type { Base, Selector } from './values';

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

/** A source document, as one read has found it. */
export interface LiveDocument {
  /** Those that are published, with the driver's values. */
  fields: Record<string, unknown>;
  /** Those that its record would have. Only the engine can look inside. */
  attributes: object;
}

export interface DocumentHandle {
  /** It is `undefined` before the first read, and for a document that is gone or would get no record. */
  current(): LiveDocument | undefined;
  /** Reads and transforms it anew. */
  read(): Promise<void>;
  close(): void;
}

/** The documents of an attachment that publishes. */
export interface DocumentSource {
  readonly collectionName: string;
  /** Follows one until the handle is closed. */
  open(id: Base, onChange: () => Promise<void>): DocumentHandle;
  /** For writes that are known sooner than MongoDB tells of them. Resolves when the open ones have been passed on. */
  changed(ids: unknown[]): Promise<void>;
}

export interface LiveView extends Restricted {
  sees(document: LiveDocument): boolean;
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
  /** Like `attach`, with the options `publish` and `restrict`. */
  attachForClients(collection: SourceCollection, options: object): Promise<Attachment>;
  documentsOf(type: string): DocumentSource | undefined;
  /** Answers a call of the console, whose user searches with `search`. */
  answerConsole(call: unknown, search: Engine['search']): Promise<object>;
  /** Like `onChange`. A change goes on growing, and is given again, until it is first looked into. */
  watch(listener: (change: Change) => void): () => void;
}
