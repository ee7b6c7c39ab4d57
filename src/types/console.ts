// What the console and its server say to each other. It is JSON, and no part of the public API.

import type { Reason, Snippet } from './answer';
import type { Insights, SynonymGroup } from './learning';
import type { SearchOptions } from './search-options';
import type { Status } from './status';

/** Its records are named as `recordId` names them. */
export interface ConsoleRule {
  id: string;
  synonyms?: SynonymGroup;
  phrase?: string;
  pin?: string[];
  hide?: string[];
}

export interface Overview {
  status: Status;
  /** `null` if they are off. */
  insights: (Insights & { leastSearches: number }) | null;
  rules: ConsoleRule[];
  /** Of the rules' records that this user may see. */
  titles: [record: string, title: string][];
}

export interface TrialResult {
  record: string;
  title: Snippet;
  excerpt: Snippet;
  score: number;
  reasons: Reason[];
  pinned: boolean;
}

interface ConsoleActions {
  overview: [{ days: number }, Overview];
  trial: [{ phrase: string; options?: SearchOptions }, { total: number; results: TrialResult[] }];
  rules: [object, ConsoleRule[]];
  set: [ConsoleRule, object];
  remove: [{ id: string }, object];
  erase: [object, object];
}

export type Action = keyof ConsoleActions;
export type Output<Name extends Action> = ConsoleActions[Name][1];

export type AskConsole = <Name extends Action>(
  action: Name,
  input: ConsoleActions[Name][0],
) => Promise<Output<Name>>;
