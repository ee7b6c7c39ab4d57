import { APOSTROPHE, classAt, INVISIBLE, isLowSurrogate, SPACE } from './letters/characters';

export const CHUNK_LENGTH = 8192;
/** In characters. Chinese, or encoded data, may have no white space at all. */
const LONGEST_WAIT_FOR_SPACE = CHUNK_LENGTH / 2;

/** A part of a text, and its offset in the whole. */
export interface Chunk {
  start: number;
  text: string;
}

/** The cut falls on white space if any is near, and never inside a word. */
function endOfChunk(text: string, start: number): number {
  const least = start + CHUNK_LENGTH;
  for (let at = least; at < text.length; at++) {
    const kind = classAt(text, at);
    if (kind === SPACE) return at;
    const isBetweenWords = kind < INVISIBLE && kind !== APOSTROPHE && !isLowSurrogate(text, at);
    if (isBetweenWords && at >= least + LONGEST_WAIT_FOR_SPACE) return at;
  }
  return text.length;
}

/** A long text is analysed a chunk at a time, so that the event loop can run in between. */
export function* chunksOf(text: string): Generator<Chunk> {
  for (let start = 0; start < text.length;) {
    const end = endOfChunk(text, start);
    yield { start, text: text.slice(start, end) };
    start = end;
  }
}
