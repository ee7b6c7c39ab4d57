import type { Expansion, Indexer, QueryWord, Token } from '../../types/indexer';
import { asTyped } from '../typed-word';
import { partsFor } from './parts';
import { padded, PADDING, runsOfThree } from './runs';
import { shortTypos, TYPO_WEIGHT, typosOf } from './typos';
import { unfinishedTypos } from './unfinished-typos';

/** Runs of three letters, for typos and parts of words. */
export const threegram: Indexer = {
  name: 'threegram',
  boost: 0.15,
  reads: 'words',

  tokenize(word: string): Token[] {
    return runsOfThree(padded(word)).map((token, i) => ({
      token,
      pos: Math.max(0, i - PADDING.length),
    }));
  },

  *expand(word: QueryWord): Iterable<Expansion> {
    const { token, typed, unspaced, mayGoOn, among, withFullword } = word;
    if (!withFullword) yield asTyped(typed);
    if (unspaced) return;
    yield* partsFor(word);
    yield* typosOf(token);
    yield* shortTypos(word);
    if (mayGoOn) yield* unfinishedTypos(token, among === 1);
  },
};

/** What a near spelling weighs, as a share of the word as typed. */
export const MISSPELT_SHARE = threegram.boost! * TYPO_WEIGHT;
