import type { PageCache } from '../../index/pages/page-cache';
import type { UnitVector } from '../../index/vectors/vector';
import type { SegmentVectors } from '../../index/vectors/vector-index';
import { SpometError } from '../../model/errors';
import type { Classify } from '../../types';
import type { SegmentContext } from '../context/segment-context';
import type { Chances } from './doubts/chances';

export const DEFAULT_SHARE = 0.7;

/** What a searcher needs in order to search by meaning. */
export interface Meaning {
  readonly classify: Classify | undefined;
  /** For a request that names none. */
  readonly share: number;
  readonly minSimilarity: number;
  /** Resolves to `undefined` if the text cannot be embedded now. */
  embedPhrase(text: string): Promise<UnitVector | undefined>;
  /** Whether an error is damage to the vectors alone. If so, it is shown in `status()`. */
  excuses(error: unknown): boolean;
}

/** One search's way to the vectors of its state. */
export interface VectorAccess {
  minSimilarity: number;
  /** Where the packs' pages are read. */
  cache: PageCache;
  vectorsOf(segment: SegmentContext): Promise<SegmentVectors>;
}

/** What a search looks for among the vectors. */
export interface Sought {
  /** The text that the vector stands for, for the reasons. */
  label: string;
  vector: UnitVector;
  share: number;
  chances: Chances;
}

export type Target = Sought & VectorAccess;

export function lacksSemantic(what: string): SpometError {
  const message = `${what} needs vectors; give the engine the option semantic: { model, embed }.`;
  return new SpometError('invalid-argument', message);
}
