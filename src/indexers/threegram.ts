import type { Indexer, Token } from '../types/indexer';

/** With two spaces at each end, the runs also tell how a word begins and ends. */
const PADDING = '  ';

export function runsOfThree(text: string): string[] {
  const runs: string[] = [];
  for (let at = 0; at + 3 <= text.length; at++) runs.push(text.slice(at, at + 3));
  return runs;
}

/** Runs of three letters, for parts of words. It also switches typos on. */
export const threegram: Indexer = {
  name: 'threegram',
  boost: 0.15,
  reads: 'words',

  tokenize(word: string): Token[] {
    return runsOfThree(PADDING + word + PADDING).map((token, i) => ({
      token,
      pos: Math.max(0, i - PADDING.length),
    }));
  },
};
