import type { SearchResult } from '../../../types';
import { element, setChildren } from '../../dom';
import type { DrawnRow, RowRenderer } from './row';

interface Row {
  item: HTMLElement;
  /** Names the record. */
  id: string;
  /** The texts and marks that the row was drawn with. */
  texts: string;
  /** All else of its result, which a live write may change under the user's hands. */
  details: string;
  drawn: ReturnType<RowRenderer>;
}

const FOCUSABLE = 'a, button, input, select, textarea, [tabindex]';

const newItem = (): HTMLElement => element('li', { class: 'spomet-result' });

const idOf = ({ type, base }: SearchResult): string => JSON.stringify([type, base]);

function textsOf({ interim, subDocs, title, excerpt }: SearchResult): string {
  const snippets = Object.values(subDocs).map(({ snippet }) => snippet);
  return JSON.stringify([interim, snippets, title, excerpt]);
}

function detailsOf({ score, attributes, subDocs }: SearchResult): string {
  return JSON.stringify([score, attributes, subDocs]);
}

const canUpdate = (drawn: Row['drawn']): drawn is DrawnRow =>
  typeof drawn === 'object' && drawn !== null && 'update' in drawn;

function erase({ drawn }: Row): void {
  if (canUpdate(drawn)) drawn.destroy();
  else if (typeof drawn === 'function') drawn();
}

/** The items of a list of results. A row is drawn anew only if it must be, and then keeps the focus. */
export class RowList {
  readonly node = element('ol', { class: 'spomet-list' });
  private readonly draw: RowRenderer;
  private rows = new Map<string, Row>();

  constructor(draw: RowRenderer) {
    this.draw = draw;
  }

  show(results: SearchResult[]): void {
    const old = this.rows;
    const rows = results.map((result) => old.get(idOf(result)) ?? newRow(idOf(result)));
    this.rows = new Map(rows.map((row) => [row.id, row]));
    for (const row of old.values()) if (!this.rows.has(row.id)) erase(row);
    setChildren(
      this.node,
      rows.map(({ item }) => item),
    );
    // An app's row is drawn when it is on the page, where it can measure itself.
    rows.forEach((row, i) => this.refresh(row, results[i]));
  }

  private refresh(row: Row, result: SearchResult): void {
    const [texts, details] = [textsOf(result), detailsOf(result)];
    if (texts === row.texts && details === row.details) return;
    if (texts === row.texts && canUpdate(row.drawn)) row.drawn.update(result);
    else this.redraw(row, result);
    Object.assign(row, { texts, details });
  }

  private redraw(row: Row, result: SearchResult): void {
    const controls = (): HTMLElement[] => Array.from(row.item.querySelectorAll(FOCUSABLE));
    const focused = controls().findIndex((control) => control.matches(':focus'));
    erase(row);
    // The old item may have classes and listeners of the app's, or be emptied by React only later.
    const item = newItem();
    row.item.replaceWith(item);
    row.item = item;
    row.drawn = this.draw(result, row.item);
    controls()[focused]?.focus({ preventScroll: true });
  }
}

function newRow(id: string): Row {
  return { item: newItem(), id, texts: '', details: '', drawn: undefined };
}
