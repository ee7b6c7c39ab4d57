import { parseWord, SEPARATOR, type Word } from '../../analysis/word';
import type { Blob } from '../pages/blob';
import { ByteReader } from '../encoding/bytes';
import { firstNotBelow } from '../encoding/int-list';
import type { Decoder, Reader } from '../pages/reader';
import type { TokenTable } from '../encoding/token-table';

export const BLOCK_BITS = 9;
const IN_BLOCK = (1 << BLOCK_BITS) - 1;

/** Its token table leads from stems to terms. */
export interface VocabularyHeader extends TokenTable {
  terms: number;
  languages: number[];
  /** The offsets of the blocks of terms, and their end. */
  blocks: number[];
  /** The first token of each block. */
  firsts: string[];
}

/** One string and one array, so that a large vocabulary costs the garbage collector little. */
interface Block {
  text: string;
  /** For each term and the end: the five numbers below. */
  table: Int32Array;
}

const KEY_START = 0;
const TOKEN_END = 1;
const FLAGS = 2;
const COUNT = 3;
const POSTINGS = 4;
const STRIDE = 5;

const BLOCK: Decoder<Block> = {
  decode(bytes: Buffer): Block {
    const input = new ByteReader(bytes);
    const text = input.sizedText();
    const table = new Int32Array((IN_BLOCK + 2) * STRIDE);
    let offset = input.varint();
    let row = 0;
    for (let at = 0; !input.done; row += STRIDE) {
      const tokenEnd = text.indexOf(SEPARATOR, at);
      table[row + KEY_START] = at;
      table[row + TOKEN_END] = tokenEnd;
      table[row + FLAGS] = parseInt(text.slice(tokenEnd + 1, tokenEnd + 12), 10);
      table[row + COUNT] = input.varint();
      table[row + POSTINGS] = offset;
      offset += input.varint();
      at = text.indexOf('\n', tokenEnd) + 1;
    }
    table[row + KEY_START] = text.length;
    table[row + POSTINGS] = offset;
    return { text, table };
  },
  weigh: ({ text, table }) => text.length * 2 + table.byteLength,
};

/** A segment's terms in sorted order. A term may be asked about once {@link has} was true for it. */
export class Vocabulary {
  readonly blob: Blob;
  readonly header: VocabularyHeader;
  private readonly reader: Reader;
  private readonly blocks: (Block | undefined)[];

  private constructor(reader: Reader, blob: Blob, header: VocabularyHeader) {
    this.reader = reader;
    this.blob = blob;
    this.header = header;
    this.blocks = new Array(header.firsts.length);
  }

  static open(reader: Reader, blob: Blob): Vocabulary | undefined {
    const header = reader.header<VocabularyHeader>(blob);
    return header && new Vocabulary(reader, blob, header);
  }

  /** Whether the term's block is at hand; if not, the reader has noted its pages. */
  has(term: number): boolean {
    const number = term >>> BLOCK_BITS;
    if (this.blocks[number]) return true;
    const { blocks } = this.header;
    this.blocks[number] = this.reader.decoded(
      this.blob,
      [blocks[number], blocks[number + 1]],
      BLOCK,
    );
    return this.blocks[number] !== undefined;
  }

  token(term: number): string {
    const { text, table } = this.blocks[term >>> BLOCK_BITS]!;
    const row = (term & IN_BLOCK) * STRIDE;
    return text.slice(table[row + KEY_START], table[row + TOKEN_END]);
  }

  word(term: number): Word {
    const { text, table } = this.blocks[term >>> BLOCK_BITS]!;
    const row = (term & IN_BLOCK) * STRIDE;
    return parseWord(text.slice(table[row + KEY_START], table[row + STRIDE + KEY_START] - 1));
  }

  /** Its spelling, if that is not its token. */
  spelling(term: number): string | undefined {
    const { text } = this.blocks[term >>> BLOCK_BITS]!;
    const last = this.cell(term, STRIDE + KEY_START) - 2;
    return text[last] === SEPARATOR ? undefined : this.word(term).spelling;
  }

  flags(term: number): number {
    return this.cell(term, FLAGS);
  }

  /** How often the term occurs, deleted records included. */
  count(term: number): number {
    return this.cell(term, COUNT);
  }

  postingsStart(term: number): number {
    return this.cell(term, POSTINGS);
  }

  postingsEnd(term: number): number {
    return this.cell(term, STRIDE + POSTINGS);
  }

  /** The terms whose token is `token`: one for each spelling, language and role. */
  equalTo(token: string): number[] {
    return this.between(token, `${token}\0`);
  }

  startingWith(prefix: string): number[] {
    return this.between(prefix, `${prefix}\uffff`);
  }

  private between(least: string, above: string): number[] {
    const terms: number[] = [];
    const from = this.lowerBound(least);
    const to = this.lowerBound(above);
    if (from === undefined || to === undefined) return terms;
    for (let term = from; term < to; term++) if (this.has(term)) terms.push(term);
    return terms;
  }

  /** The first term whose token is not below `token`. */
  private lowerBound(token: string): number | undefined {
    const { firsts, terms } = this.header;
    const block = firstNotBelow(0, firsts.length, (i) => firsts[i] < token) - 1;
    if (block < 0) return 0;
    const first = block << BLOCK_BITS;
    if (!this.has(first)) return undefined;
    const end = Math.min(terms, first + IN_BLOCK + 1);
    return firstNotBelow(first, end, (term) => this.token(term) < token);
  }

  private cell(term: number, column: number): number {
    return this.blocks[term >>> BLOCK_BITS]!.table[(term & IN_BLOCK) * STRIDE + column];
  }
}
