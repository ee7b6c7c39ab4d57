import once from 'lodash/once';
import {
  type DefaultTreeAdapterMap,
  defaultTreeAdapter,
  type DefaultTreeAdapterTypes as Tree,
  html,
  Parser,
  type Token,
  Tokenizer,
  type TreeAdapter,
} from 'parse5';
import { SpometError } from '../../model/errors';

/** An element knows its ancestors, and nothing of its contents. */
export type Element = Tree.Element;

/** Hears of a page's elements and texts in the order of their source. */
export interface HtmlListener {
  open(element: Element): void;
  /** An open element has other ancestors now, because tags were closed in the wrong order. */
  onMove(): void;
  close(element: Element): void;
  addText(text: string, parent: Element): void;
}

/** The parser's work for each tag grows with the number of open elements. */
const DEEPEST = 5000;
const LONGEST_ENTITY = 40;
const REPLACEMENT_CHARACTER = 0xfffd;

/** The attributes that bear on what is seen. The last two steer the parser. */
const KEPT = new Set(['hidden', 'href', 'open', 'style', 'encoding', 'type']);

export function attributeOf({ attrs }: Element, wanted: string): string | undefined {
  return attrs.find(({ name }) => name === wanted)?.value;
}

export function parentOf({ parentNode }: Element): Element | undefined {
  return parentNode && 'tagName' in parentNode ? parentNode : undefined;
}

/**
 * parse5 compares each attribute with all before it, and builds strings a character at a time, at
 * 32 bytes each. This lets go of what nobody will read.
 */
class LeanTokenizer extends Tokenizer {
  override write(chunk: string, isLast: boolean): void {
    super.write(chunk, isLast);
    this._emitCurrentCharacterToken(null);
    if (!KEPT.has(this.currentAttr.name)) this.currentAttr.value = '';
    if (this.currentToken && 'data' in this.currentToken) this.currentToken.data = '';
    // The parser goes back to the start of what only seemed to be an entity.
    if (chunk.length <= LONGEST_ENTITY || chunk.includes('&')) return;
    const { pos } = this.preprocessor;
    this.preprocessor.dropParsedChunk();
    this.entityStartPos -= pos - this.preprocessor.pos;
  }

  protected override _leaveAttrName(): void {
    if (KEPT.has(this.currentAttr.name)) super._leaveAttrName();
  }

  /** A reference of hundreds of digits is decoded as NaN. */
  protected override _flushCodePointConsumedAsCharacterReference(code: number): void {
    super._flushCodePointConsumedAsCharacterReference(code || REPLACEMENT_CHARACTER);
  }
}

/** Builds no tree, so a long page takes no more memory than its open elements do. */
function adapterFor(listener: HtmlListener): TreeAdapter<DefaultTreeAdapterMap> {
  const hosts = new WeakMap<Tree.ParentNode, Element>();
  let depth = 0;
  const elementOf = (node: Tree.ParentNode): Element => hosts.get(node) ?? (node as Element);
  const appendChild = (parent: Tree.ParentNode, node: Tree.ChildNode): void => {
    const isMoved = node.parentNode !== null;
    node.parentNode = elementOf(parent);
    if (isMoved) listener.onMove();
    else if ('tagName' in node) listener.open(node);
  };
  const insertText = (parent: Tree.ParentNode, text: string): void =>
    listener.addText(text, elementOf(parent));
  return {
    ...defaultTreeAdapter,
    appendChild,
    insertBefore: appendChild,
    detachNode: (): void => undefined,
    insertText,
    insertTextBefore: insertText,
    // The parser reopens up to three unclosed tags of a kind, and tells the kinds by these attributes.
    getAttrList: ({ attrs }): Token.Attribute[] => attrs.filter(({ name }) => name === 'encoding'),
    setTemplateContent(template, content): void {
      template.content = content;
      hosts.set(content, template);
    },
    onItemPush(): void {
      if (++depth <= DEEPEST) return;
      const message = `The HTML has over ${DEEPEST} elements inside each other; close its tags.`;
      throw new SpometError('too-large', message);
    },
    onItemPop(element): void {
      depth--;
      listener.close(element);
    },
  };
}

/** Outside a table, the parser would drop these tags and join their texts. */
const TABLE_PART = /^\s*<t(?:[dhr]|head|body|foot)[\s>]/i;

/** Gives the function to which the pieces of a page are written. It reads them as a browser does. */
export function htmlParser(listener: HtmlListener): (piece: string, isLast: boolean) => void {
  const tokenizerFor = once((start: string): Tokenizer => {
    const around = TABLE_PART.test(start) ? 'template' : 'body';
    const context = defaultTreeAdapter.createElement(around, html.NS.HTML, []);
    const parser = Parser.getFragmentParser(context, { treeAdapter: adapterFor(listener) });
    parser.tokenizer = new LeanTokenizer(parser.options, parser);
    return parser.tokenizer;
  });
  return (piece, isLast) => tokenizerFor(piece).write(piece, isLast);
}
