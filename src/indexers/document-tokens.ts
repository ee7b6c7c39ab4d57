import { analyse } from '../analysis/analyse';
import { chunksOf } from '../analysis/chunks';
import { isOrdinary } from '../analysis/word';
import type { Token } from '../types/indexer';
import type { Language } from '../types/language';
import { type RegisteredIndexer, tokensOf } from './registry';

/** An indexer's tokens for a document, with offsets in the whole text, a chunk at a time. */
export function* documentTokens(
  registered: RegisteredIndexer,
  text: string,
  language: Language,
): Generator<Token[]> {
  const { reads = 'texts' } = registered.indexer;
  if (reads === 'texts') {
    yield tokensOf(registered, text, language);
    return;
  }
  const moved = (tokens: Token[], by: number): Token[] =>
    tokens.map(({ token, pos, end }) => ({
      token,
      pos: pos + by,
      end: end === undefined ? end : end + by,
    }));
  for (const { start, text: chunk } of chunksOf(text)) {
    if (reads === 'stretches') {
      yield moved(tokensOf(registered, chunk, language), start);
      continue;
    }
    const words = analyse(chunk, language).tokens.filter(({ word }) => isOrdinary(word.flags));
    yield words.flatMap(({ token, pos }) =>
      moved(tokensOf(registered, token, language), start + pos),
    );
  }
}
