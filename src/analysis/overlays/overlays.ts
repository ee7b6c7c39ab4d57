import type { WordToken } from '../analyse';
import { NAME } from '../word';
import { overlay } from './overlay';
import { decodedWordsIn } from './percent-encoding';
import { spacedCodesIn } from './spaced-codes';

/** The `.pdf` of each name such as "plan.pdf". */
function* extensionsIn(text: string, tokens: WordToken[]): Iterable<WordToken> {
  let last: WordToken | undefined;
  for (const token of tokens) {
    if (token.whole) last = token;
    if (!(token.word.flags & NAME) || !last || last.pos <= token.pos + 1) continue;
    const written = text.slice(last.pos - 1, token.end);
    if (/^\.\p{L}[\p{L}\d]{1,4}$/u.test(written)) yield overlay(written, last, last, NAME);
  }
}

/**
 * A text's tokens, and the variants that follow from more than one of them. Those take no position of their own.
 * The tokens of one term stand in the order of their positions.
 */
export function withOverlays(text: string, tokens: WordToken[]): WordToken[] {
  const finders = [spacedCodesIn, extensionsIn, decodedWordsIn];
  const overlays = finders.flatMap((find) => [...find(text, tokens)]);
  if (overlays.length === 0) return tokens;
  return [...tokens, ...overlays].sort((a, b) => a.position - b.position);
}
