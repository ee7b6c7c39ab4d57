import { isEnglishWord } from '../../../analysis/languages/english-words';
import type { Language } from '../../../types/language';

/** What a dictionary says of a phrase's words. It can judge only English ones of three or more letters. */
export interface Vocabulary {
  /** Whether it has every word that it can judge, and there is one. */
  isKnown: boolean;
  /** Of the words that it can judge, the share that it lacks. */
  unknownShare: number;
}

export function vocabularyOf(tokens: string[], language: Language): Vocabulary {
  const judged = language === 'english' ? tokens.filter((token) => /^[a-z]{3,}$/.test(token)) : [];
  if (judged.length === 0) return { isKnown: false, unknownShare: 0 };
  const unknown = judged.filter((token) => !isEnglishWord(token));
  return { isKnown: unknown.length === 0, unknownShare: unknown.length / judged.length };
}
