import type { RegisteredIndexer } from '../../indexers/registry';
import type { Synonyms } from '../phrase/synonyms';

/** Everything that can propose a way to answer a word of the phrase. */
export interface Proposers {
  /** The indexers of this search. `fullword` need not be among them. */
  indexers: RegisteredIndexer[];
  fullword: RegisteredIndexer;
  synonyms: Synonyms;
}
