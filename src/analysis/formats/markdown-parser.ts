import once from 'lodash/once';
import MarkdownIt from 'markdown-it';
import { SpometError } from '../../model/errors';

export type Token = ReturnType<MarkdownIt['parse']>[0];

/** What the parser keeps during one call. Any piece of a text may use another's reference links. */
export interface Environment {
  references: object;
  /** How many tokens the parser has made so far. */
  tokenCount: number;
}

/** A few kilobytes of a table can stand for millions of empty cells. */
const MOST_TOKENS = 100_000;
/** The parser drops, without a word, whatever lies deeper than 100. */
const DEEPEST = 98;

/** A browser hides or swallows all that follows one of these until it is closed. */
const SWALLOWING =
  /^<(audio|canvas|iframe|noscript|object|script|style|template|textarea|title|video)\b/i;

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

/**
 * Escapes a swallowing tag that is not closed soon. In "use a <script> tag", the writer means the
 * word.
 */
function inlineHtml(tokens: Token[], at: number): string {
  const { content } = tokens[at];
  const name = SWALLOWING.exec(content)?.[1].toLowerCase();
  if (!name) return content;
  const closes = (token: Token): boolean =>
    token.type === 'html_inline' && token.content.toLowerCase().startsWith(`</${name}`);
  return tokens.slice(at, at + TOKENS_TO_CLOSE).some(closes) ? content : `&lt;${name}&gt;`;
}

/** CommonMark, with tables and struck text. It renders only what bears on the visible text. */
export const markdownParser = once((): MarkdownIt => {
  const markdown = new MarkdownIt({ html: true });
  // A link whose target is refused as unsafe would stay in the text.
  markdown.validateLink = (): boolean => true;
  markdown.normalizeLink = (): string => '';
  const { rules } = markdown.renderer;
  rules.link_open = (): string => '<a>';
  rules.image = (): string => '<img>';
  rules.html_inline = inlineHtml;
  limitTokens(markdown);
  return markdown;
});
