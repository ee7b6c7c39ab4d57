import type { Probe } from '../../indexers/indexer';
import type { Registered } from '../../indexers/registry';
import type { MatchKind } from '../../model/types';
import type { LongList } from '../long-lists';
import type { Occurrences } from '../occurrences';

/** One way to answer a clause. */
export interface Match {
  indexer: Registered;
  kind: MatchKind;
  weight: number;
  probe: Probe;
  /** The share of its weight that a record earns by matching at all; see `saturate`. */
  floor: number;
  /** Where it occurs, for each source. */
  lists: Occurrences[][];
}

/** A piece of the phrase that adds to the score: a word, a pair, a name or a quotation. */
export interface Clause {
  label: string;
  /** Best first. A term that two of them find counts for the first only. */
  matches: Match[];
  /** Multiplies its score: for repeats in the phrase, and for a word found in lesser forms only. */
  factor: number;
  /** Matches of at least this weight count towards its rarity. */
  cutoff: number;
  /** Set by resolving: equal for clauses that occur in the same places, and what is kept for each source. */
  key: string | undefined;
  kept: (LongList | undefined)[];
  /** Set by scoring. */
  rarity: number;
}

export function makeMatch(indexer: Registered, kind: MatchKind, probe: Probe, weight = 1): Match {
  return { indexer, kind, weight: weight * indexer.boost, probe, floor: 0, lists: [] };
}

export function makeClause(label: string, matches: Match[] = []): Clause {
  return { label, matches, factor: 1, cutoff: 0, key: undefined, kept: [], rarity: 0 };
}

/** The matches by which a word counts as being at a place, for nearness. */
export function placesWord({ kind }: Match): boolean {
  return kind === 'typed' || kind === 'inflection' || kind === 'completion' || kind === 'typo';
}
