import { custom } from '../../indexers/custom';
import { fullword } from '../../indexers/fullword';
import { threegram } from '../../indexers/threegram';
import { wordgroup } from '../../indexers/wordgroup';
import type { MatchKind } from '../../types';
import type { Indexer } from '../../types/indexer';

export interface Traits {
  /** The indexer that switches it on, and that its hits name. */
  indexer: Indexer;
  /** It is the word itself, in whatever inflection or spelling. */
  isSameWord?: true;
  /** The word then stands at a position, where it can have a neighbour. */
  isPlaced?: true;
  /** The text's word has more letters than were typed. */
  isPartial?: true;
  /** The text's word may resemble the typed one by chance. */
  mayBeChance?: true;
  /** A search with `exact` uses it. */
  isExact?: true;
  /** The text has just what was typed, so one match earns much of its full score. */
  isVerbatim?: true;
}

const KINDS: Record<MatchKind, Traits> = {
  typed: { indexer: fullword, isSameWord: true, isPlaced: true, isExact: true },
  inflection: { indexer: fullword, isSameWord: true, isPlaced: true, isExact: true },
  variant: { indexer: fullword, isSameWord: true, isPlaced: true },
  synonym: { indexer: fullword },
  joined: { indexer: wordgroup },
  completion: { indexer: custom, isPlaced: true, isPartial: true },
  part: { indexer: threegram, isPartial: true, mayBeChance: true },
  typo: { indexer: threegram, isPlaced: true, mayBeChance: true },
  near: { indexer: wordgroup, isExact: true },
  name: { indexer: fullword, isVerbatim: true },
  phrase: { indexer: fullword, isVerbatim: true },
  token: { indexer: fullword },
};

/** An app's indexer may give a kind of its own. */
export function traitsOf(kind: MatchKind): Traits {
  return Object.hasOwn(KINDS, kind) ? KINDS[kind] : KINDS.token;
}
