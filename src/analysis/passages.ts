import maxBy from 'lodash/maxBy';
import sortBy from 'lodash/sortBy';
import type { StoredDocument } from '../model/record';
import { TITLE_PATHS } from '../model/title-paths';
import { isLowSurrogate } from './letters/characters';

/** Changes whenever a text would be cut differently. */
export const PASSAGES_VERSION = '1';

/** The characters `[start, end)` of the document with this number in its record. */
export interface TextRange {
  place: number;
  start: number;
  end: number;
}

interface Piece extends TextRange {
  text: string;
}

/** What gets one vector. Its range is that of its longest piece. */
export interface Passage extends Piece {
  /** The documents that its pieces are from. */
  places: number[];
}

type Documents = readonly Pick<StoredDocument, 'path' | 'text'>[];

/** A longer passage blurs its topics, and a shorter one lacks context. */
const USUAL_LENGTH = 500;
const SHORTEST_CUT = USUAL_LENGTH / 2;
/** The room beyond the usual length takes a title, or the last few words of a text. */
const LONGEST = USUAL_LENGTH * 1.4;

/** The end of a paragraph, of a sentence, and of a word: the best place for a cut first. */
const BREAKS = [/\n\s*\n/g, /[.!?؟।]["'”’)]*\s|[。！？]/g, /\n/g, /\s/g];

function endOfPiece(text: string, start: number): number {
  if (text.length - start <= USUAL_LENGTH * 1.2) return text.length;
  const from = start + SHORTEST_CUT;
  const limit = start + USUAL_LENGTH;
  for (const pattern of BREAKS) {
    const last = [...text.slice(from, limit).matchAll(pattern)].at(-1);
    if (last) return from + last.index + last[0].length;
  }
  return isLowSurrogate(text, limit) ? limit - 1 : limit;
}

/** Titles and then other short texts go first, so that they join the opening of a long one. */
function inReadingOrder(documents: Documents): number[] {
  return sortBy([...documents.keys()], (place) => {
    const { path, text } = documents[place];
    if (TITLE_PATHS.includes(path)) return 0;
    return text.length < SHORTEST_CUT ? 1 : 2;
  });
}

/** Each text is cut by itself, so that an edit of one leaves the pieces of the others as they are. */
function* piecesOf(documents: Documents): Generator<Piece> {
  for (const place of inReadingOrder(documents)) {
    const whole = documents[place].text;
    for (let from = 0; from < whole.length;) {
      const to = endOfPiece(whole, from);
      const padded = whole.slice(from, to);
      const text = padded.trim();
      const start = to - padded.trimStart().length;
      if (text) yield { place, start, end: start + text.length, text };
      from = to;
    }
  }
}

function joined(pieces: Piece[]): Passage {
  const { place, start, end } = maxBy(pieces, ({ text }) => text.length)!;
  const text = pieces.map((piece) => piece.text).join('\n');
  return { place, start, end, text, places: pieces.map((piece) => piece.place) };
}

/** Cuts a record's long texts apart, and joins its short ones, such as a title, to their neighbours. */
export function* passagesOf(documents: Documents): Generator<Passage> {
  let pieces: Piece[] = [];
  let length = 0;
  for (const piece of piecesOf(documents)) {
    const fits = length + piece.text.length <= LONGEST && piece.place !== pieces.at(-1)?.place;
    if (!fits) {
      yield joined(pieces);
      pieces = [];
      length = 0;
    }
    pieces.push(piece);
    length += piece.text.length + 1;
  }
  if (pieces.length > 0) yield joined(pieces);
}
