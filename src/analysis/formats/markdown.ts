import once from 'lodash/once';
import MarkdownIt from 'markdown-it';
import type { Pacer } from '../../model/pacer';

const WINDOW = 32_768;

/** CommonMark, with tables and struck text. */
const parser = once((): MarkdownIt => {
  const markdown = new MarkdownIt({ html: true });
  // Link targets are thrown away. One that is refused as unsafe would stay in the text.
  markdown.validateLink = (): boolean => true;
  markdown.normalizeLink = (): string => '';
  return markdown;
});

/** The parser notes the definitions of reference links here, and any piece may use them. */
type References = object;

function startOfLine(text: string, line: number): number {
  let at = 0;
  for (let passed = 0; passed < line; passed++) at = text.indexOf('\n', at) + 1;
  return at;
}

/** Where the last outermost block starts. It may go on beyond the text, and no earlier one can. */
function startOfLastBlock(text: string, references: References): number {
  const markdown = parser();
  const tokens: ReturnType<MarkdownIt['parse']> = [];
  markdown.block.parse(text, markdown, references, tokens);
  const last = tokens.findLast(({ level, map }) => level === 0 && map);
  return startOfLine(text, last?.map?.[0] ?? 0);
}

/** Cuts a text between its blocks, and finds all its references on the way. */
async function piecesOf(text: string, references: References, pacer: Pacer): Promise<string[]> {
  const pieces: string[] = [];
  let start = 0;
  for (let size = WINDOW; ;) {
    const end = text.indexOf('\n', start + size);
    if (end < 0) break;
    const length = startOfLastBlock(text.slice(start, end + 1), references);
    if (length > 0) pieces.push(text.slice(start, start + length));
    start += length;
    size = length > 0 ? WINDOW : size * 2;
    if (pacer.due()) await pacer.rest();
  }
  const rest = text.slice(start);
  if (pieces.length > 0) startOfLastBlock(rest, references);
  return [...pieces, rest];
}

/** The HTML of a text, a piece at a time, so that the event loop can run in between. */
export async function* htmlOfMarkdown(text: string, pacer: Pacer): AsyncGenerator<string> {
  const references: References = {};
  for (const piece of await piecesOf(text.replace(/\r\n?/g, '\n'), references, pacer)) {
    if (pacer.due()) await pacer.rest();
    yield parser().render(piece, references);
  }
}
