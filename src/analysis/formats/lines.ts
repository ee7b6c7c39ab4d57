/** What parts two pieces of text. Each is wider than the one before. */
export type Gap = '' | ' ' | '\n';

/** A text that is gathered in pieces. Any run of white space becomes one space, as on a page. */
export class Lines {
  private readonly pieces: string[] = [];
  /** What goes between the text so far and the next. */
  private gap: Gap = '';

  part(gap: Gap): void {
    if (gap === '\n' || this.gap === '') this.gap = gap;
  }

  add(given: string): void {
    const spaced = given.replace(/[ \t\n\r\f]+/g, ' ');
    const text = spaced.replace(/^ | $/g, '');
    if (spaced.startsWith(' ')) this.part(' ');
    if (text === '') return;
    this.pieces.push(this.pieces.length > 0 ? this.gap + text : text);
    this.gap = spaced.endsWith(' ') ? ' ' : '';
  }

  /** Gives the text, and starts anew. */
  take(): string {
    return this.pieces.splice(0).join('');
  }
}
