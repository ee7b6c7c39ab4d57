import { analyse, type WordToken } from '../analyse';
import { GLYPH, languageIn } from '../word';
import { overlay } from './overlay';

/** Letters and digits, some of which are percent-encoded. */
const ENCODED_RUN = /(?<![\p{L}\p{N}])[\p{L}\p{N}]*(?:%[\da-f]{2}[\p{L}\p{N}]*)+/giu;

/** A percent sign before what is no UTF-8 is just that. */
function decoded(run: string): string {
  try {
    return decodeURIComponent(run);
  } catch {
    return run;
  }
}

export function withoutPercentEncoding(text: string): string {
  return text.includes('%') ? text.replace(ENCODED_RUN, decoded) : text;
}

/** For each offset in what a run decodes to, and for its end, the offset in the run. */
function sourcesOf(run: string, plain: string): number[] {
  const sources: number[] = [];
  let at = 0;
  for (const character of plain) {
    for (let unit = 0; unit < character.length; unit++) sources.push(at);
    at += run[at] === '%' ? '%00'.length * Buffer.byteLength(character) : character.length;
  }
  return [...sources, at];
}

/** The words that a text has percent-encoded. Each takes the positions of the tokens that spell it. */
export function* decodedWordsIn(text: string, tokens: WordToken[]): Iterable<WordToken> {
  if (!text.includes('%')) return;
  const words = tokens.filter(({ whole }) => whole);
  let next = 0;
  for (const { 0: run, index } of text.matchAll(ENCODED_RUN)) {
    const plain = decoded(run);
    if (plain === run) continue;
    const sources = sourcesOf(run, plain);
    const language = languageIn(words[0].word.flags);
    for (const own of analyse(plain, language).tokens.filter(({ whole }) => whole)) {
      const [pos, end] = [index + sources[own.pos], index + sources[own.end]];
      while (next < words.length - 1 && words[next].end <= pos) next++;
      let last = next;
      while (last < words.length - 1 && words[last].end < end) last++;
      if (words[next].token !== own.token)
        yield overlay(own.word.spelling, words[next], words[last], own.word.flags & GLYPH);
    }
  }
}
