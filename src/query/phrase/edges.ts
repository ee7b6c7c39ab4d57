import type { Meant } from '../../analysis/edits';
import type { MatchKind } from '../../types';
import type { Indexer } from '../../types/indexer';
import { traitsOf } from '../ranking/kinds';
import type { AnyProbe } from '../spans/probes';
import type { Phrase } from './phrase';

/** One way to read the `width` words that start at `from`. */
export interface Edge {
  kind: MatchKind;
  probe: AnyProbe;
  /** The indexer whose match it is. */
  indexer: Indexer;
  from: number;
  width: number;
  cost: number;
  /** Whether the text's word has more letters than were typed. */
  isPartial: boolean;
  /** Finds the same with positions, if the probe's postings have none. */
  placed?: AnyProbe;
  /** What to report as meant, if this is the best reading of a word. */
  correction?: string;
  /** Tells an app's edges for one word apart, since their probes may differ only in a closure. */
  serial?: number;
}

/** An edge that is taken only if the evidence speaks for it. */
export interface Guess extends Edge {
  /**
   * For a guess that finds many spellings, of which each is weighed by itself: how a word that it finds was meant.
   * The guess's own cost is then the least that any can have.
   */
  meantIn?(word: string): Meant | undefined;
  /** Whether it is taken as soon as it finds anything. */
  isUncontested?: boolean;
}

/**
 * When a word is guessed at: few visible texts have it, none has it, none has the first guesses either, or none
 * has it beside the phrase's other words.
 */
export type Occasion = 'rare' | 'unknown' | 'unfound' | 'apart';

/** One way to read words. It sees no index. */
export interface Reader {
  /** The edges that start at a word. */
  edges?(phrase: Phrase, at: number): Iterable<Edge>;
  /** The guesses that cover a word. */
  guesses?(phrase: Phrase, at: number, when: Occasion): Iterable<Guess>;
}

/** By default, an edge covers one word, and is what its kind says. */
export function edge(
  kind: MatchKind,
  from: number,
  probe: AnyProbe,
  cost = 0,
  rest?: Partial<Guess>,
): Guess {
  const { indexer, isPartial = false } = traitsOf(kind);
  return { kind, probe, indexer, from, width: 1, cost, isPartial, ...rest };
}

/** Equal for edges that find the same. A word of the phrase is known by its token. */
export function keyOf({ kind, indexer, probe, serial }: Edge): string {
  const plain = (name: string, value: { token: string }): unknown =>
    name === 'found' ? value.token : value;
  const text =
    'word' in probe || 'stem' in probe ? JSON.stringify(probe) : JSON.stringify(probe, plain);
  return `${kind} ${indexer.name} ${serial} ${text}`;
}
