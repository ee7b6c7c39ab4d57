import { analyse, endOfChunk, type WordToken } from '../../analysis/analyse';
import type { Language } from '../../analysis/languages';
import type { StoredDocument } from '../../model/record';

/** How many documents a common term lists: those whose records have the lowest hashes, which no merge changes. */
export const EXAMPLES_PER_TERM = 3;

/** A document's tokens, a chunk at a time, each after the chunk's offset. */
export function* chunksOf({ text, language }: StoredDocument): Generator<[number, WordToken[]]> {
  for (let start = 0; start < text.length;) {
    const end = endOfChunk(text, start);
    yield [start, analyse(text.slice(start, end), language as Language).tokens];
    start = end;
  }
}
