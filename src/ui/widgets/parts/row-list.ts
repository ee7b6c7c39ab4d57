import type { RecordName, SearchResult } from '../../../types';
import type { DrawnRow, RowRenderer } from './row';

interface Row {
  item: HTMLElement;
  /** The texts and marks that the row was drawn with. */
  texts: string;
  /** All else of its result, which a live write may change under the user's hands. */
  details: string;
  drawn: ReturnType<RowRenderer>;
}

const FOCUSABLE = 'a, button, input, select, textarea, [tabindex]';

export const idOf = ({ type, base }: RecordName): string => JSON.stringify([type, base]);

function textsOf({ interim, subDocs, title, excerpt }: SearchResult): string {
  const snippets = Object.values(subDocs).map(({ snippet }) => snippet);
  return JSON.stringify([interim, snippets, title, excerpt]);
}

function detailsOf({ score, attributes, subDocs, distance, pinned }: SearchResult): string {
  return JSON.stringify([score, attributes, subDocs, distance, pinned]);
}

const canUpdate = (drawn: Row['drawn']): drawn is DrawnRow =>
  typeof drawn === 'object' && drawn !== null && 'update' in drawn;

function erase({ drawn }: Row): void {
  if (canUpdate(drawn)) drawn.destroy();
  else if (typeof drawn === 'function') drawn();
}

const controlsOf = ({ item }: Row): HTMLElement[] => Array.from(item.querySelectorAll(FOCUSABLE));

/** The items of a list of results. A row is drawn anew only if it must be, and then keeps the focus. */
export class RowList {
  private readonly newItem: (result: SearchResult) => HTMLElement;
  private readonly draw: RowRenderer;
  /** By record. */
  private rows = new Map<string, Row>();

  constructor(newItem: (result: SearchResult) => HTMLElement, draw: RowRenderer) {
    this.newItem = newItem;
    this.draw = draw;
  }

  /** `place` puts the items on the page. An app's rows are drawn after that, where they can measure themselves. */
  show(results: SearchResult[], place: (items: HTMLElement[]) => void): void {
    const old = this.rows;
    const steps = results.map((result) => this.stepTo(result, old.get(idOf(result))));
    this.rows = new Map(steps.map(([row], i) => [idOf(results[i]), row]));
    for (const [id, row] of old) if (this.rows.get(id)?.item !== row.item) erase(row);
    place(steps.map(([{ item }]) => item));
    for (const [, finish] of steps) finish?.();
  }

  /** A result's row, and what is left to do once its item is on the page. */
  private stepTo(result: SearchResult, old: Row | undefined): [Row, finish?: () => void] {
    const [texts, details] = [textsOf(result), detailsOf(result)];
    if (old?.texts === texts) {
      const { drawn } = old;
      if (old.details === details) return [old];
      if (canUpdate(drawn)) return [{ ...old, details }, () => drawn.update(result)];
    }
    const focused = old ? controlsOf(old).findIndex((control) => control.matches(':focus')) : -1;
    // The old item may have classes and listeners of the app's, or be emptied by React only later.
    const row: Row = { item: this.newItem(result), texts, details, drawn: undefined };
    const finish = (): void => {
      row.drawn = this.draw(result, row.item);
      controlsOf(row)[focused]?.focus({ preventScroll: true });
    };
    return [row, finish];
  }
}
