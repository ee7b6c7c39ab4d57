import memoize from 'lodash/memoize';
import MarkdownIt from 'markdown-it';
import { SpometError } from '../../model/errors';
import { SWALLOWING } from './html';

export type Token = ReturnType<MarkdownIt['parse']>[0];

/** What the parser keeps during one call. Any piece of a text may use another's reference links. */
export interface Environment {
  references: object;
  /** How many tokens the parser has made so far. */
  tokenCount: number;
  /** For rendering: what {@link closedElementsIn} gives for the whole text. */
  closed?: Set<string>;
  /** For rendering: the targets so far. Thousands of links may share a long one. */
  targets?: Set<string>;
}

/** A few kilobytes of a table can stand for millions of empty cells. */
const MOST_TOKENS = 100_000;
/** The parser drops, without a word, whatever lies deeper than 100. */
const DEEPEST = 98;

const NAME = `(${SWALLOWING.join('|')})(?=[\\s/>])`;
const OPENING_TAG = new RegExp(`<${NAME}[^<>]*>`, 'gi');
const CLOSING_TAG = new RegExp(`</${NAME}`, 'gi');

/** How far ahead the closing tag of such an element is looked for. */
const TOKENS_TO_CLOSE = 100;

function countToken(environment: Environment, level: number): void {
  environment.tokenCount++;
  if (environment.tokenCount <= MOST_TOKENS && level <= DEEPEST) return;
  const message =
    'The Markdown has a block with too many parts, or is nested too deep; simplify it.';
  throw new SpometError('too-large', message);
}

function limitTokens({ block, inline }: MarkdownIt): void {
  block.State = class extends block.State {
    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      countToken(this.env, this.level);
      return super.push(type, tag, nesting);
    }
  };
  inline.State = class extends inline.State {
    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      countToken(this.env, 0);
      return super.push(type, tag, nesting);
    }
  };
}

/** The swallowing elements that have a closing tag anywhere in a text. */
export function closedElementsIn(text: string): Set<string> {
  const names = new Set<string>();
  for (const [, name] of text.matchAll(CLOSING_TAG)) names.add(name.toLowerCase());
  return names;
}

/** Escapes the swallowing tags that are not closed. In "use a <script> tag", the writer means the word. */
function escapeUnclosed(html: string, isClosed: (name: string) => boolean): string {
  return html.replace(OPENING_TAG, (tag, written: string) => {
    const name = written.toLowerCase();
    return isClosed(name) ? tag : `&lt;${name}&gt;`;
  });
}

function inlineHtml(tokens: Token[], at: number): string {
  const closes = (name: string, { type, content }: Token): boolean =>
    type === 'html_inline' && content.toLowerCase().startsWith(`</${name}`);
  return escapeUnclosed(tokens[at].content, (name) =>
    tokens.slice(at, at + TOKENS_TO_CLOSE).some((token) => closes(name, token)),
  );
}

/** CommonMark, with tables and struck text. It renders only what bears on the text that is kept. */
export const markdownParser = memoize((readsHtml: boolean): MarkdownIt => {
  const markdown = new MarkdownIt({ html: readsHtml });
  // A link whose target is refused as unsafe would stay in the text.
  markdown.validateLink = (): boolean => true;
  markdown.normalizeLink = (target): string => target;
  const { rules } = markdown.renderer;
  rules.link_open = (tokens, at, _, { targets }: Environment): string => {
    const target = tokens[at].attrGet('href') ?? '';
    if (!targets || targets.has(target)) return '<a>';
    targets.add(target);
    return `<a href="${markdown.utils.escapeHtml(target)}">`;
  };
  rules.image = (): string => '<img>';
  rules.html_inline = inlineHtml;
  rules.html_block = (tokens, at, _, { closed }: Environment): string =>
    escapeUnclosed(tokens[at].content, (name) => closed?.has(name) ?? false);
  limitTokens(markdown);
  return markdown;
});
