import type { Pacer } from '../../async/pacer';
import type { Kept } from '../../types';
import { attributeOf, type Element, type HtmlListener, htmlParser, parentOf } from './html-parser';
import { LinkTargets } from './link-targets';
import { Lines } from './lines';

const names = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/** Browsers show nothing of what is inside these. */
const UNSEEN = names(`
  annotation annotation-xml audio canvas datalist desc iframe metadata noembed noframes noscript
  object rp script style template title video`);

/** A browser hides or swallows all that follows one of these until it is closed. */
export const SWALLOWING = [...UNSEEN, 'dialog', 'plaintext', 'textarea', 'xmp'];

/** These stand on lines of their own. Any other element, a custom one too, joins its neighbours. */
const BLOCKS = names(`
  address article aside blockquote body br caption center dd details dialog dir div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol
  optgroup option p pre search section summary table tbody tfoot thead tr ul`);

/** These part the words on each side, within a line. */
const BOXES = names(`
  audio button canvas embed iframe img input object select svg td text textarea th video`);

const DISPLAY_NONE = /(^|;)\s*display\s*:\s*none\b/i;

const CHARACTERS_AT_ONCE = 4096;

/** A ruby's reading would split the word that it stands over, so it follows its line. */
const READINGS = names('rt rtc');
const RUBY_BASES = names('ruby rb');

type Destination = 'line' | 'reading' | 'nowhere';

function hidesItsContents(element: Element): boolean {
  const { tagName, attrs } = element;
  if (UNSEEN.has(tagName)) return true;
  if (tagName === 'dialog' && attributeOf(element, 'open') === undefined) return true;
  return attrs.some(({ name, value }) => {
    if (name === 'hidden') return value.toLowerCase() !== 'until-found';
    return name === 'style' && DISPLAY_NONE.test(value);
  });
}

/** Where an element's text goes, given where its parent's does. */
function destinationIn(outer: Destination, element: Element): Destination {
  if (outer === 'nowhere' || hidesItsContents(element)) return 'nowhere';
  return READINGS.has(element.tagName) ? 'reading' : outer;
}

/** Gathers what a reader sees of HTML, which may come in pieces. */
export class HtmlText implements HtmlListener {
  private readonly pacer: Pacer;
  private readonly parse = htmlParser(this);
  private readonly lines = new Lines();
  private readonly readings = new Lines();
  private readonly links: LinkTargets | undefined;
  private destinations = new WeakMap<Element, Destination>();

  constructor(keep: Kept[], pacer: Pacer) {
    this.links = keep.includes('links') ? new LinkTargets() : undefined;
    this.pacer = pacer;
  }

  write(html: string): Promise<void> {
    return this.pacer.inSteps(html.length, CHARACTERS_AT_ONCE, (from, to) =>
      this.parse(html.slice(from, to), false),
    );
  }

  finish(): string {
    this.parse('', true);
    this.endLine();
    return this.lines.take();
  }

  open(element: Element): void {
    this.partAt(element);
    if (element.tagName === 'a' && this.destinationOf(element) === 'line')
      this.links?.add(attributeOf(element, 'href') ?? '');
  }

  close(element: Element): void {
    this.partAt(element);
  }

  onMove(): void {
    this.destinations = new WeakMap();
  }

  addText(text: string, parent: Element): void {
    const destination = this.destinationOf(parent);
    if (destination === 'reading') this.readings.add(text);
    if (destination !== 'line') return;
    this.lines.add(text);
    this.links?.noteText(text);
    if (!RUBY_BASES.has(parent.tagName)) this.readings.part(' ');
  }

  private destinationOf(innermost: Element | undefined): Destination {
    const unknown: Element[] = [];
    let element = innermost;
    for (; element && !this.destinations.has(element); element = parentOf(element))
      unknown.push(element);
    let destination = (element && this.destinations.get(element)) ?? 'line';
    for (const inner of unknown.reverse()) {
      destination = destinationIn(destination, inner);
      this.destinations.set(inner, destination);
    }
    return destination;
  }

  private partAt(element: Element): void {
    const { tagName } = element;
    if (!BLOCKS.has(tagName) && !BOXES.has(tagName)) return;
    if (this.destinationOf(parentOf(element)) !== 'line') return;
    if (BLOCKS.has(tagName)) this.endLine();
    else this.lines.part(' ');
  }

  private endLine(): void {
    this.lines.part('\n');
    this.lines.add(`${this.readings.take()} ${this.links?.take() ?? ''}`);
    this.lines.part('\n');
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
