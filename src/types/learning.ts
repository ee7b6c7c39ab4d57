import type { RecordName } from './semantic';
import type { Base, Selector } from './values';

export interface InsightsOptions {
  /** How many days a count is kept. Default 90. */
  days?: number;
  /** A phrase that was searched less often is not listed. Default 3. */
  leastSearches?: number;
}

export interface PhraseCount {
  /** In lower case, with single spaces. */
  phrase: string;
  count: number;
  /** How often a result of it was opened. */
  opens: number;
}

/** What people have searched for. Each list has up to 100 phrases, the commonest first. */
export interface Insights {
  searches: number;
  /** Each day in UTC, such as `'2026-03-01'`, with its searches and those of them that found nothing. */
  byDay: { day: string; count: number; missed: number }[];
  top: PhraseCount[];
  /** Their `count` is of the searches that found nothing. */
  missed: PhraseCount[];
  /** Nobody has opened a result of these. Their `count` is of the searches that had results. */
  unopened: PhraseCount[];
}

/** A result that a user has opened. */
export interface Opened extends RecordName {
  phrase: string;
  /** As in a search's options. */
  visitor?: Base | null;
}

/** Words or phrases that find each other, or one that finds others one way only. */
export type SynonymGroup = string[] | { from: string; to: string[] };

/** It has `synonyms`, or a `phrase` with records to pin or hide, or both. */
export interface CurationRule {
  synonyms?: SynonymGroup;
  /** The whole phrase, in any case and spacing. */
  phrase?: string;
  /** These come first, in this order. */
  pin?: RecordName[];
  /** These are not found. */
  hide?: RecordName[];
}

/** Rules that are stored in MongoDB, and apply on every server. */
export interface Curation {
  /**
   * Adds a rule, or replaces the one with this id.
   *
   * @example await engine.curation.set('sofas', { synonyms: ['sofa', 'couch'] });
   */
  set(id: string, rule: CurationRule): Promise<void>;
  /** In the order of their ids. */
  list(): Promise<({ id: string } & CurationRule)[]>;
  /** Resolves to whether there was such a rule. */
  remove(id: string): Promise<boolean>;
}

/** Both are asked for every call of the console. */
export interface ConsoleAccess<Request> {
  /** Whether the request's user may use the console. */
  configure(request: Request): boolean | undefined | Promise<boolean | undefined>;
  /** What that user may see in trial searches. `{}` is everything. */
  restrict(request: Request): Selector | false | Promise<Selector | false>;
}

/** What an engine learns from searches, and how it is mended. */
export interface Learning {
  /**
   * What was searched in the last `days`, by default all that are kept. It needs the option `insights`.
   *
   * @example const { missed } = await engine.insights({ days: 7 });
   */
  insights(options?: { days?: number }): Promise<Insights>;
  /** Counts that a result of a phrase was opened. Without the option `insights`, it does nothing. */
  countOpen(opened: Opened): Promise<void>;
  /** Erases the counts of all servers. */
  eraseInsights(): Promise<void>;
  readonly curation: Curation;
}
