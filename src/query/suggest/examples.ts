import { analyse, type WordToken } from '../../analysis/analyse';
import { chunksOf } from '../../analysis/chunks';
import type { StoredDocument } from '../../model/record';
import type { Language } from '../../types/language';

/** How many documents a common term lists: those whose records have the lowest hashes, which no merge changes. */
export const EXAMPLES_PER_TERM = 3;

/** A document's tokens, a chunk at a time. Their offsets count from their chunk's `start`. */
export function* tokensByChunk({
  text,
  language,
}: StoredDocument): Generator<[start: number, tokens: WordToken[]]> {
  for (const chunk of chunksOf(text)) {
    yield [chunk.start, analyse(chunk.text, language as Language).tokens];
  }
}
