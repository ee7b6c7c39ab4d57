import { APOSTROPHE, classAt, INVISIBLE, SPACE } from './characters';

export const CHUNK_LENGTH = 8192;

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
    const lowSurrogate = (text.charCodeAt(at) & 0xfc00) === 0xdc00;
    if (at >= least + CHUNK_LENGTH / 2 && kind < INVISIBLE && kind !== APOSTROPHE && !lowSurrogate)
      return at;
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
