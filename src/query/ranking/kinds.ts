import { custom } from '../../indexers/custom';
import { fullword } from '../../indexers/fullword';
import { threegram } from '../../indexers/threegram';
import { wordgroup } from '../../indexers/wordgroup';
import type { MatchKind } from '../../types';
import type { Indexer } from '../../types/indexer';

export interface Traits {
  /** The indexer that switches it on, and that its hits name. */
  indexer: Indexer;
  /** Whether it is the word itself, in whatever inflection or spelling. */
  isSameWord: boolean;
  /** Whether the word then stands at a position, where it can have a neighbour. */
  isPlaced: boolean;
  /** Whether the text's word has more letters than were typed. */
  isPartial: boolean;
  /** Whether it says that the text has a word that resembles the typed one by chance. */
  mayBeChance: boolean;
  /** Whether a search with `exact` uses it. */
  isExact: boolean;
}

type Flag = Exclude<keyof Traits, 'indexer'>;

function traits(indexer: Indexer, ...flags: Flag[]): Traits {
  return {
    indexer,
    isSameWord: flags.includes('isSameWord'),
    isPlaced: flags.includes('isPlaced'),
    isPartial: flags.includes('isPartial'),
    mayBeChance: flags.includes('mayBeChance'),
    isExact: flags.includes('isExact'),
  };
}

const KINDS: Record<MatchKind, Traits> = {
  typed: traits(fullword, 'isSameWord', 'isPlaced', 'isExact'),
  inflection: traits(fullword, 'isSameWord', 'isPlaced', 'isExact'),
  variant: traits(fullword, 'isSameWord', 'isPlaced'),
  synonym: traits(fullword),
  joined: traits(wordgroup),
  completion: traits(custom, 'isPlaced', 'isPartial'),
  part: traits(threegram, 'isPartial', 'mayBeChance'),
  typo: traits(threegram, 'isPlaced', 'mayBeChance'),
  near: traits(wordgroup, 'isExact'),
  name: traits(fullword),
  phrase: traits(fullword),
  token: traits(fullword),
};

/** An app's indexer may give a kind of its own. */
export function traitsOf(kind: MatchKind): Traits {
  return Object.hasOwn(KINDS, kind) ? KINDS[kind] : KINDS.token;
}
