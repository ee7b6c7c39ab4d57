import { continuationsOf } from '../../../analysis/letters/hangul';
import { withoutPrefixes } from '../../../analysis/letters/respell';
import { LONGEST_BEGINNING } from '../../../indexers/custom';
import { fullword } from '../../../indexers/fullword';
import { threegram } from '../../../indexers/threegram';
import type { Probe } from '../../../types/indexer';
import { COSTS, SHORTEST } from '../../ranking/tuning';
import { edge, type Reader } from '../edges';
import { uses } from '../phrase';
import { isUnspaced, type QueryToken } from '../tokens';

const beginningWith = (token: string): Probe =>
  token.length <= LONGEST_BEGINNING ? { token } : { prefix: token };

/** Finds what a run of unspaced letters may become, if its last one is a Korean syllable in the making. */
export function halfTyped({ words }: QueryToken): Probe[] {
  const finished = words.slice(0, -1).map(({ token }) => [{ word: token }]);
  return continuationsOf(words.at(-1)!.token).map((ranges) => ({
    sequence: [...finished, ...ranges.map((between) => [{ between }])],
  }));
}

/** A word finds every word that it begins. That is sure for the last one, and a guess for the others. */
export const beginnings: Reader = {
  *edges({ words, options }, at) {
    const word = words[at];
    if (!word.isLast && (word.isSmall || uses(options, fullword))) {
      // Where a word finds the longer ones that contain it anyway, those that it begins rank as such.
      const findsParts = uses(options, threegram) && word.token.length >= SHORTEST.part;
      if (findsParts && !word.isSmall && !isUnspaced(word))
        yield edge('completion', at, beginningWith(word.token), COSTS.abbreviated);
      return;
    }
    const probes = isUnspaced(word)
      ? halfTyped(word)
      : [word.token, ...withoutPrefixes(word.token)].map(beginningWith);
    for (const probe of probes) yield edge('completion', at, probe, COSTS.unfinished);
  },

  *guesses({ words }, at, when) {
    const word = words[at];
    if (isUnspaced(word) || word.signed || (when !== 'unknown' && when !== 'apart')) return;
    // A prefix looks like any first letter, so what little is left after one is only a guess too.
    const texts = word.isLast ? withoutPrefixes(word.token, true) : [word.token];
    for (const text of texts) yield edge('completion', at, beginningWith(text), COSTS.abbreviated);
  },
};
