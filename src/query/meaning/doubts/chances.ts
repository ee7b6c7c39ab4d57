import { type StoredVector, sumOf, type UnitVector } from '../../../index/vectors/vector';
import type { Classify } from '../../../types';
import type { Language } from '../../../types/language';
import type { Vocabulary } from './vocabulary';

/** What a phrase seems to be. */
export interface Chances {
  /** These two are 0 unless they are at least {@link LIKELY}. */
  name: number;
  nonsense: number;
  /** Whether it is known to be neither. */
  isOrdinary: boolean;
  /** The chance that a passage of the same model is a name. */
  nameIn(passage: StoredVector): number;
}

export const UNKNOWN_CHANCES: Chances = {
  name: 0,
  nonsense: 0,
  isOrdinary: false,
  nameIn: () => 0,
};

/** Below this chance, a phrase may be a word that only looks like a name, as `cook` does. */
export const SURE = 0.8;
export const LIKELY = 0.5;
const UNLIKELY = 0.2;

/** What the model's hook and the dictionary say of a phrase. */
export function chancesOf(
  vector: UnitVector,
  language: Language,
  { isKnown }: Vocabulary,
  classify: Classify | undefined,
): Chances {
  const own = classify?.(vector, { language });
  if (!own) return { ...UNKNOWN_CHANCES, isOrdinary: isKnown };
  const { name, nonsense } = own;
  return {
    name: name < LIKELY ? 0 : name,
    nonsense: nonsense < LIKELY || isKnown ? 0 : nonsense,
    isOrdinary: isKnown ? name < SURE : name < LIKELY && nonsense < UNLIKELY,
    nameIn: (passage) => classify!(sumOf([passage]), { language })?.name ?? 0,
  };
}
