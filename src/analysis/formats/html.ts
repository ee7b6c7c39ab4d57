import { Parser } from 'htmlparser2';
import type { Pacer } from '../../async/pacer';
import { SpometError } from '../../model/errors';

const names = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/** Browsers show nothing of what is inside these. */
const UNSEEN = names(`
  annotation annotation-xml audio canvas datalist desc iframe metadata noembed noframes noscript
  object rp script style template title video`);

/** A browser hides or swallows all that follows one of these until it is closed. */
export const SWALLOWING = [...UNSEEN, 'dialog', 'textarea'];

/** These stand on lines of their own. Any other element, a custom one too, joins its neighbours. */
const BLOCKS = names(`
  address article aside blockquote body br caption center dd details dialog dir div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol
  optgroup option p pre search section summary table tbody tfoot thead tr ul`);

/** These part the words on each side, within a line. */
const BOXES = names(`
  audio button canvas embed iframe img input object rt select svg td text textarea th video`);

const DISPLAY_NONE = /(^|;)\s*display\s*:\s*none\b/i;

/** The parser's work for each tag grows with the number of open elements. */
const DEEPEST = 5000;
const CHARACTERS_AT_ONCE = 4096;

type Gap = '' | ' ' | '\n';

function hidesItsContents(name: string, attributes: Record<string, string>): boolean {
  if (UNSEEN.has(name) || (name === 'dialog' && !('open' in attributes))) return true;
  return 'hidden' in attributes || DISPLAY_NONE.test(attributes.style ?? '');
}

/** Gathers what a reader sees of HTML, which may come in pieces. */
export class HtmlText {
  private readonly pacer: Pacer;
  private readonly pieces: string[] = [];
  private readonly parser = new Parser({
    onopentag: (name, attributes) => this.open(name, attributes),
    onclosetag: (name) => this.close(name),
    ontext: (text) => this.addText(text),
  });
  /** What goes between the text so far and the next. */
  private gap: Gap = '';
  private depth = 0;
  /** The depth of the outermost open element that hides its contents. */
  private hiddenAt: number | undefined;

  constructor(pacer: Pacer) {
    this.pacer = pacer;
  }

  write(html: string): Promise<void> {
    return this.pacer.inSteps(html.length, CHARACTERS_AT_ONCE, (from, to) =>
      this.parser.write(html.slice(from, to)),
    );
  }

  finish(): string {
    this.parser.end();
    return this.pieces.join('');
  }

  private open(name: string, attributes: Record<string, string>): void {
    this.depth++;
    if (this.depth > DEEPEST) {
      const message = `The HTML has over ${DEEPEST} elements inside each other; close its tags.`;
      throw new SpometError('too-large', message);
    }
    this.widenGap(name);
    if (hidesItsContents(name, attributes)) this.hiddenAt ??= this.depth;
  }

  private close(name: string): void {
    if (this.hiddenAt === this.depth) this.hiddenAt = undefined;
    this.depth--;
    this.widenGap(name);
  }

  private widenGap(name: string): void {
    if (this.hiddenAt !== undefined) return;
    if (BLOCKS.has(name)) this.gap = '\n';
    else if (BOXES.has(name)) this.gap ||= ' ';
  }

  /** Any run of white space becomes one space, as on a page. */
  private addText(given: string): void {
    if (this.hiddenAt !== undefined) return;
    const spaced = given.replace(/[ \t\n\r\f]+/g, ' ');
    const text = spaced.replace(/^ | $/g, '');
    if (spaced.startsWith(' ')) this.gap ||= ' ';
    if (text === '') return;
    this.pieces.push(this.pieces.length > 0 ? this.gap + text : text);
    this.gap = spaced.endsWith(' ') ? ' ' : '';
  }
}

const COMMON_TAGS =
  'blockquote|body|br|code|div|em|h[1-6]|head|html|img|li|ol|p|pre|span|strong|table|td|ul';
const COMMON_MARKUP = new RegExp(
  `</?(?:${COMMON_TAGS})(?:\\s+[\\w-]+=|\\s*/?>)|</[abi]>|<a\\s+href|<!doctype html|&(?:#x?[\\da-f]+|[a-z]{2,8});`,
  'i',
);
const CHARACTERS_LOOKED_AT = 2000;

/** A cheap guess from the start of a text. It only decides whether to warn of a missing `format`. */
export function looksLikeHtml(text: string): boolean {
  const start = text.slice(0, CHARACTERS_LOOKED_AT);
  return (start.includes('<') || start.includes('&')) && COMMON_MARKUP.test(start);
}
