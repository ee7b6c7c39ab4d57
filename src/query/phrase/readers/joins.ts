import { isEnglishWord } from '../../../analysis/languages/english-words';
import { stem } from '../../../analysis/languages/stem';
import { wordgroup } from '../../../indexers/wordgroup';
import type { Probe } from '../../../types/indexer';
import { COSTS, CUT_BUDGET, LONGEST } from '../../ranking/tuning';
import { edge, type Guess, type Occasion, type Reader } from '../edges';
import type { Phrase } from '../phrase';
import { inflectionsOf } from '../token-probes';
import { isUnspaced, joined } from '../tokens';
import { inflectionCost } from './forms';
import { finishedLength } from './slips';

const IN_TWO = { words: 2, edits: 0, cost: COSTS.cut };
const IN_MORE = { words: 3, orMore: true, edits: 0, cost: COSTS.cut + COSTS.furtherCuts };
const MISSPELT = [IN_TWO, IN_MORE].map((cut) => ({
  ...cut,
  edits: 1,
  cost: cut.cost + COSTS.typoInCut,
}));
const CUTS = { near: [IN_TWO], far: [IN_MORE, ...MISSPELT] };

/** Finds two words that make the text, by the indexed pairs. */
export function pairOf(text: string): { probe: Probe; placed: Probe } {
  return { probe: { token: text }, placed: { split: text, words: 2 } };
}

/** A cut in two is tried first. The longer the word, the more a cut may cost. */
function* cuts(phrase: Phrase, at: number, when: Occasion): Iterable<Guess> {
  const word = phrase.words[at];
  const { token: split, mayGoOn } = word;
  if (isUnspaced(word) || split.length > LONGEST.cut || !/\p{L}/u.test(split)) return;
  // A word of the dictionary is typed as it was meant.
  if (phrase.options.language === 'english' && isEnglishWord(split)) return;
  for (const { cost: own, ...cut } of CUTS[when === 'unfound' ? 'far' : 'near']) {
    for (const unfinished of new Set([false, mayGoOn])) {
      const cost = own + (unfinished ? COSTS.unfinished : 0);
      const length = unfinished && cut.edits > 0 ? finishedLength(phrase, at) : split.length;
      // Where digits and letters meet, the word shows its cut.
      if (cost - (/\d/.test(split) ? COSTS.cut : 0) > CUT_BUDGET * length) continue;
      const rest = { indexer: wordgroup, isPartial: unfinished };
      yield edge(cut.edits > 0 ? 'typo' : 'joined', at, { split, unfinished, ...cut }, cost, rest);
    }
  }
}

/** A text may have as one word what is typed as several, and the reverse. */
export const joins: Reader = {
  *edges(phrase, at) {
    const { words, options } = phrase;
    const word = words[at];
    const inflected = COSTS.joined + inflectionCost(phrase);
    if (!word.isSmall && !isUnspaced(word) && /\D/.test(word.token)) {
      const stems = inflectionsOf(word, options).flatMap((probe) =>
        'stem' in probe ? probe.stem : [],
      );
      for (const text of new Set([word.token, ...stems])) {
        const { probe, placed } = pairOf(text);
        yield edge('joined', at, probe, text === word.token ? COSTS.joined : inflected, { placed });
      }
    }
    const two = phrase.run(at, at + 2);
    const text = joined(two);
    if (!text || two!.every(({ isSmall }) => isSmall)) return;
    const root = stem(text, options.language);
    yield edge('joined', at, { word: text }, COSTS.joined, { width: 2 });
    yield edge('joined', at, { stem: root, stopWords: false }, inflected, { width: 2 });
  },

  *guesses(phrase, at, when) {
    if (when === 'rare' || phrase.words[at].isSmall) return;
    yield* cuts(phrase, at, when);
    const prefix = phrase.words[at].mayGoOn && joined(phrase.run(at - 1, at + 1));
    if (!prefix || when === 'unfound') return;
    const cost = COSTS.joined + COSTS.unfinished;
    yield edge('joined', at - 1, { prefix }, cost, { width: 2, isPartial: true });
  },
};
