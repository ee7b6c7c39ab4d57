import type MarkdownIt from 'markdown-it';
import type { Pacer } from '../../async/pacer';
import type { Kept } from '../../types';
import { closedElementsIn, markdownParser, type Token } from './markdown-parser';

/** How many characters are parsed at once. The window doubles while a single block fills it. */
const WINDOW = 16_384;
/** A longer paragraph, quotation or list item is cut where it stands, and read as two. */
const LARGEST_WINDOW = 4 * WINDOW;

/** One text's parser, and the definitions of reference links that it has noted. */
interface Parsing {
  markdown: MarkdownIt;
  references: object;
}

function blocksIn(text: string, { markdown, references }: Parsing): Token[] {
  const tokens: Token[] = [];
  markdown.block.parse(text, markdown, { references, tokenCount: 0 }, tokens);
  return tokens;
}

function lineAt(text: string, line: number): { start: number; end: number } {
  let start = 0;
  for (let passed = 0; passed < line; passed++) start = text.indexOf('\n', start) + 1;
  return { start, end: text.indexOf('\n', start) + 1 };
}

/** Where the last outermost block or list item starts. Only that one may go on beyond the text. */
function startOfLastBlock(text: string, parsing: Parsing): number {
  const last = blocksIn(text, parsing).findLast(
    ({ level, map, type }) => map && (level === 0 || (level === 1 && type === 'list_item_open')),
  );
  return lineAt(text, last?.map?.[0] ?? 0).start;
}

/** If the text ends inside a code block, a comment or a table, the lines that open another of its kind. */
function reopening(text: string, markdown: MarkdownIt): string | undefined {
  const tokens = blocksIn(`${text}x\n`, { markdown, references: {} });
  const last = tokens.findLast(({ level, map }) => level === 0 && map);
  const lineOf = (number: number): string => {
    const { start, end } = lineAt(text, last!.map![0] + number);
    return text.slice(start, end);
  };
  if (last?.type === 'fence') return `${last.markup}\n`;
  if (last?.type === 'html_block' && /^ *<!--(?![^]*-->)/.test(last.content)) return '<!--\n';
  if (last?.type !== 'table_open') return undefined;
  const columns = lineOf(1).match(/-+/g)!.length;
  return `|${' |'.repeat(columns)}\n|${'-|'.repeat(columns)}\n`;
}

/** What opens a tag or a link's target, what closes it, and the rest of it. A stray `<` has more words after it. */
const MARKUP = [
  ['<', '>', /(?:[^<>\s]* ){0,50}[^<>\s]*>[^\s<!]*/y],
  ['](', ')', /(?:[^()\s]* ){0,50}[^()\s]*\)[^\s<!]*/y],
] as const;

/** The end of the tag or the link that is open at `at`, or else `at`. A pasted image makes a long one. */
function afterMarkup(text: string, start: number, at: number): number {
  const before = text.slice(start, at);
  for (const [opener, closer, rest] of MARKUP) {
    rest.lastIndex = at;
    const isOpen = before.lastIndexOf(opener) > before.lastIndexOf(closer);
    if (isOpen && rest.test(text)) return rest.lastIndex;
  }
  return at;
}

/** Where a piece of at least `size` ends: after a line end, or in a very long line between its words. */
function endOfPiece(text: string, start: number, size: number): number {
  const from = start + size;
  const near = text.slice(from, from + WINDOW).indexOf('\n');
  if (near >= 0) return from + near + 1;
  const space = /[ \n]/g;
  space.lastIndex = from;
  if (!space.test(text)) return text.length;
  const end = space.lastIndex;
  return text[end - 1] === '\n' ? end : afterMarkup(text, start, end);
}

/** Cuts a text between its blocks, and finds all its references on the way. */
async function piecesOf(text: string, parsing: Parsing, pacer: Pacer): Promise<string[]> {
  const pieces: string[] = [];
  let start = 0;
  let opening = '';
  for (let size = WINDOW; ;) {
    if (pacer.due()) await pacer.rest();
    const end = endOfPiece(text, start, size);
    const window = opening + text.slice(start, end);
    if (end === text.length) {
      // The earlier pieces may use references that only this one defines.
      if (pieces.length > 0) blocksIn(window, parsing);
      return [...pieces, window];
    }
    const lastBlockStart = startOfLastBlock(window, parsing);
    // If one block fills the window, it is cut, and if need be opened again in the next piece.
    const nextOpening = lastBlockStart > 0 ? undefined : reopening(window, parsing.markdown);
    if (lastBlockStart === 0 && nextOpening === undefined && size < LARGEST_WINDOW) {
      size *= 2;
      continue;
    }
    const piece = lastBlockStart > 0 ? window.slice(0, lastBlockStart) : window;
    pieces.push(piece);
    start += piece.length - opening.length;
    opening = nextOpening ?? '';
    size = WINDOW;
  }
}

/** YAML between `---` lines, or TOML between `+++` lines. */
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n([^]*?\n)(?:\1|\.\.\.)[ \t]*(?:\n|$)/;
const KEY = /^(?:["']?[\p{L}\p{N}_.-]+["']? *(?::(?:\s|$)|=)|\[+[\w.]+\]+$)/u;

/** Unlike a text between two rules, it has a key, and no line of prose. */
function withoutFrontMatter(text: string): string {
  const [whole, , inside] = FRONT_MATTER.exec(text) ?? [];
  const lines = inside?.split('\n').filter((line) => /^[^\s#\]-]/.test(line)) ?? [];
  return lines.length > 0 && lines.every((line) => KEY.test(line))
    ? text.slice(whole!.length)
    : text;
}

/** The HTML of a text, a piece at a time, so that the event loop can run in between. */
export async function* htmlOfMarkdown(
  text: string,
  keep: Kept[],
  pacer: Pacer,
): AsyncGenerator<string> {
  const markdown = markdownParser(!keep.includes('tags'));
  const references = {};
  const targets = keep.includes('links') ? new Set<string>() : undefined;
  const closed = closedElementsIn(text);
  const clean = withoutFrontMatter(text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'));
  for (const piece of await piecesOf(clean, { markdown, references }, pacer)) {
    if (pacer.due()) await pacer.rest();
    yield markdown.render(piece, { references, tokenCount: 0, closed, targets });
  }
}
