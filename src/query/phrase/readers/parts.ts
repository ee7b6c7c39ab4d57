import { runsOfThree } from '../../../indexers/threegram';
import type { Probe } from '../../../types/indexer';
import type { Language } from '../../../types/language';
import { COSTS, SHORTEST } from '../../ranking/tuning';
import { edge, type Reader } from '../edges';
import { languagesOf } from '../token-probes';
import { isUnspaced } from '../tokens';
import { isCompounding, lastPartsOf } from './compounds';

const MEASURE = /^\d+\p{L}+$/u;

/** Finds the words that have every run of `letters`, and pass `accept`. */
function having(letters: string, accept: (word: string) => boolean, language?: Language): Probe {
  const tokens = [...new Set(runsOfThree(letters))];
  return { tokens, atLeast: tokens.length, accept, language };
}

/** Finds the words that contain the letters. A measure is no part of a larger one. */
export function containing(letters: string): Probe {
  const isLarger = (word: string): boolean =>
    MEASURE.test(letters) && MEASURE.test(word) && !word.startsWith(letters);
  return having(letters, (word) => word.includes(letters) && !isLarger(word));
}

/** A word finds the words that contain it, and the compounds that end with it. */
export const parts: Reader = {
  *edges({ words, options }, at) {
    const word = words[at];
    const { token } = word;
    if (word.isSmall || isUnspaced(word)) return;
    const isCode = /\d/.test(token) && /\p{L}/u.test(token);
    if (token.length >= (isCode ? SHORTEST.codePart : SHORTEST.part))
      yield edge('part', at, containing(token), COSTS.part);
    for (const language of languagesOf(options).filter(isCompounding)) {
      for (const { letters, accept } of lastPartsOf(token, language))
        yield edge('part', at, having(letters, accept, language), COSTS.part);
    }
  },
};
