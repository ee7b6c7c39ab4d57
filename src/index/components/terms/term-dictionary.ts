import range from 'lodash/range';
import sumBy from 'lodash/sumBy';
import { parseWord, SEPARATOR, type Word } from '../../../analysis/word';
import { firstNotBelow } from '../../encoding/binary-search';
import type { ByteReader } from '../../encoding/bytes';
import type { BlobReader } from '../../pages/blob-reader';
import { readEach } from '../../pages/missing-pages';

const BLOCK_BITS = 7;
export const TERMS_PER_BLOCK = 1 << BLOCK_BITS;

/** What the header takes for a block besides its first token, and what a block takes besides its contents. */
const BYTES_PER_MILESTONE = 48;
const BYTES_PER_BLOCK = 250;

export interface DictionaryHeader {
  termCount: number;
  /** The offsets of the blocks of terms, and their end. */
  blocks: number[];
  /** The first token of each block. */
  firstTokens: string[];
}

/** Tokens from `least` up to, and without, `above`. */
export interface TokenRange {
  least: string;
  above: string;
}

export function rangeOfPrefix(prefix: string): TokenRange {
  return { least: prefix, above: `${prefix}\uffff` };
}

/** One string and one array, so that a large dictionary costs the garbage collector little. */
interface Block {
  /** The terms' keys, each followed by a line end. */
  keys: string;
  /** A row for each term, and one more for the ends of the last. */
  rows: Int32Array;
}

// The cells of a row. A term's key and lists end where those of the next row start.
const KEY_START = 0;
const TOKEN_END = 1;
const FLAGS = 2;
const POSTING_COUNT = 3;
const POSTINGS_START = 4;
const POSITIONS_START = 5;
const POSITION_WIDTH = 6;
const ROW_SIZE = 7;

function decodeBlock(input: ByteReader): Block {
  const keys = input.sizedText();
  const rows = new Int32Array((TERMS_PER_BLOCK + 1) * ROW_SIZE);
  rows[POSTINGS_START] = input.varint();
  rows[POSITIONS_START] = input.varint();
  for (let row = 0; !input.done; row += ROW_SIZE) {
    const tokenEnd = keys.indexOf(SEPARATOR, rows[row + KEY_START]);
    rows[row + TOKEN_END] = tokenEnd;
    rows[row + FLAGS] = Number(keys.slice(tokenEnd + 1, keys.indexOf(SEPARATOR, tokenEnd + 1)));
    rows[row + POSTING_COUNT] = input.varint();
    rows[row + POSITION_WIDTH] = input.varint();
    const postingsSize = input.varint();
    if (rows[row + POSTING_COUNT] > postingsSize) throw new RangeError('Too many postings.');
    rows[row + ROW_SIZE + POSTINGS_START] = rows[row + POSTINGS_START] + postingsSize;
    rows[row + ROW_SIZE + POSITIONS_START] = rows[row + POSITIONS_START] + input.varint();
    rows[row + ROW_SIZE + KEY_START] = keys.indexOf('\n', tokenEnd) + 1;
  }
  return { keys, rows };
}

/**
 * A segment's terms, sorted by token and numbered in that order. A token has one term for each of
 * its spellings, languages and roles. Blocks of terms are decoded when they are first needed.
 */
export class TermDictionary {
  readonly size: number;
  /** The memory that it takes at first. Each block is charged when it is decoded. */
  readonly bytes: number;
  private readonly blob: BlobReader;
  private readonly header: DictionaryHeader;
  private readonly blocks: (Block | undefined)[];

  constructor(blob: BlobReader, header: DictionaryHeader) {
    this.blob = blob;
    this.header = header;
    this.size = header.termCount;
    this.blocks = header.firstTokens.map(() => undefined);
    this.bytes = sumBy(header.firstTokens, ({ length }) => BYTES_PER_MILESTONE + length * 2);
  }

  token(term: number): string {
    const { keys, rows } = this.blockOf(term);
    const row = rowOf(term);
    return keys.slice(rows[row + KEY_START], rows[row + TOKEN_END]);
  }

  /** The code of a letter of its token, or -1 past the token's end. */
  codeAt(term: number, at: number): number {
    const { keys, rows } = this.blockOf(term);
    const row = rowOf(term);
    const place = rows[row + KEY_START] + at;
    return place < rows[row + TOKEN_END] ? keys.charCodeAt(place) : -1;
  }

  /** It is 0 if its token has the text at that place. Otherwise -1 says that it sorts lower, and 1 higher. */
  compareAt(term: number, at: number, text: string): number {
    const { keys, rows } = this.blockOf(term);
    const row = rowOf(term);
    const start = rows[row + KEY_START] + at;
    const length = rows[row + TOKEN_END] - start;
    for (let i = 0; i < text.length; i++) {
      if (i === length) return -1;
      const difference = keys.charCodeAt(start + i) - text.charCodeAt(i);
      if (difference !== 0) return difference < 0 ? -1 : 1;
    }
    return 0;
  }

  word(term: number): Word {
    const { keys, rows } = this.blockOf(term);
    const row = rowOf(term);
    return parseWord(keys.slice(rows[row + KEY_START], rows[row + ROW_SIZE + KEY_START] - 1));
  }

  /** Its spelling, if that is not its token. */
  spelling(term: number): string | undefined {
    const { keys, rows } = this.blockOf(term);
    // A key ends with its spelling, so an empty one shows in the character before the line end.
    const last = rows[rowOf(term) + ROW_SIZE + KEY_START] - 2;
    return keys[last] === SEPARATOR ? undefined : this.word(term).spelling;
  }

  flags(term: number): number {
    return this.cell(term, FLAGS);
  }

  /** In how many documents the term is, those of deleted records included. */
  postingCount(term: number): number {
    return this.cell(term, POSTING_COUNT);
  }

  /** The term's postings, to be read by `PostingsReader`. */
  postingsOf(term: number): ByteReader {
    return this.blob.read(
      this.cell(term, POSTINGS_START),
      this.cell(term, ROW_SIZE + POSTINGS_START),
    );
  }

  positionsStart(term: number): number {
    return this.cell(term, POSITIONS_START);
  }

  positionWidth(term: number): number {
    return this.cell(term, POSITION_WIDTH);
  }

  withToken(token: string): number[] {
    const terms: number[] = [];
    for (let term = this.firstFrom(token); term < this.size && this.token(term) === token; term++) {
      terms.push(term);
    }
    return terms;
  }

  /** The terms `[from, to)` whose tokens are in the range. */
  boundsOf({ least, above }: TokenRange): [from: number, to: number] {
    const from = this.firstFrom(least);
    return [from, Math.max(from, this.firstFrom(above))];
  }

  inRange(tokens: TokenRange): number[] {
    return range(...this.boundsOf(tokens));
  }

  /** Those of the terms that pass `test`, which may ask the dictionary about them. */
  filter(terms: ArrayLike<number>, test: (term: number) => boolean): number[] {
    const kept: number[] = [];
    readEach(terms, (term) => {
      if (test(term)) kept.push(term);
    });
    return kept;
  }

  /**
   * The first of the terms `[low, high)` whose code at a place is not below `least`. They must have the
   * same letters before that place. The header narrows it down to one block, and only that is read.
   */
  firstWithCode(low: number, high: number, at: number, least: number): number {
    const { firstTokens } = this.header;
    const first = (low + TERMS_PER_BLOCK - 1) >>> BLOCK_BITS;
    const end = (high + TERMS_PER_BLOCK - 1) >>> BLOCK_BITS;
    if (first < end) {
      const isBelow = (block: number): boolean =>
        (at < firstTokens[block].length ? firstTokens[block].charCodeAt(at) : -1) < least;
      const block = firstNotBelow(first, end, isBelow);
      if (block > first) low = ((block - 1) << BLOCK_BITS) + 1;
      if (block < end) high = block << BLOCK_BITS;
    }
    return firstNotBelow(low, high, (term) => this.codeAt(term, at) < least);
  }

  /** Tokens that cut a range into runs of {@link TERMS_PER_BLOCK} terms. It reads no page. */
  milestonesIn({ least, above }: TokenRange): string[] {
    return this.header.firstTokens.slice(this.blocksBelow(least), this.blocksBelow(above));
  }

  /** How many blocks begin with a token below `token`. */
  private blocksBelow(token: string): number {
    const { firstTokens } = this.header;
    return firstNotBelow(0, firstTokens.length, (block) => firstTokens[block] < token);
  }

  /** The first term whose token is not below `token`. */
  private firstFrom(token: string): number {
    const end = this.blocksBelow(token) * TERMS_PER_BLOCK;
    const first = Math.max(0, end - TERMS_PER_BLOCK);
    return firstNotBelow(
      first,
      Math.min(end, this.size),
      (term) => this.compareAt(term, 0, token) < 0,
    );
  }

  private cell(term: number, column: number): number {
    return this.blockOf(term).rows[rowOf(term) + column];
  }

  private blockOf(term: number): Block {
    return this.blocks[term >>> BLOCK_BITS] ?? this.load(term >>> BLOCK_BITS);
  }

  private load(number: number): Block {
    const input = this.blob.readOnce(this.header.blocks[number], this.header.blocks[number + 1]);
    try {
      this.blocks[number] = decodeBlock(input);
    } catch (error) {
      throw this.blob.damaged(error);
    }
    const block = this.blocks[number];
    this.blob.charge(BYTES_PER_BLOCK + block.rows.byteLength + block.keys.length * 2);
    return block;
  }
}

function rowOf(term: number): number {
  return (term & (TERMS_PER_BLOCK - 1)) * ROW_SIZE;
}
