import { custom } from '../../../indexers/custom';
import { fullword } from '../../../indexers/fullword';
import { threegram } from '../../../indexers/threegram';
import { COSTS } from '../../ranking/tuning';
import { edge, type Reader } from '../edges';
import { type Phrase, uses } from '../phrase';
import { inflectionsOf, typedProbe, variantsOf } from '../token-probes';

export const inflectionCost = ({ searchedCount }: Phrase): number =>
  COSTS.inflection / Math.max(1, searchedCount);

/** A word finds itself, in any inflection and spelling. */
export const forms: Reader = {
  *edges(phrase, at) {
    const { options, words } = phrase;
    const word = words[at];
    // An indexer that finds looser matches stands in for `fullword`, if the search lacks that.
    const indexer = [fullword, custom, threegram].find((each) => uses(options, each)) ?? fullword;
    if (word.isSmall) {
      yield edge('typed', at, { word: word.token, variants: true }, 0, { indexer });
      return;
    }
    yield edge('typed', at, typedProbe(word, options), 0, { indexer });
    const cost = inflectionCost(phrase);
    for (const probe of inflectionsOf(word, options)) yield edge('inflection', at, probe, cost);
    for (const probe of variantsOf(word, options)) yield edge('variant', at, probe, cost);
  },
};
