import type { Correction, SearchResult } from '../../model/types';
import { element } from '../dom';
import { renderRow, type RowRenderer } from './row';
import type { Mounted, SearchSource, SearchState } from '../search/source';
import { addStyles } from './styles';

export interface ResultsOptions {
  row?: RowRenderer;
}

interface Row {
  item: HTMLElement;
  cleanUp: (() => void) | void;
}

/** The phrase with each corrected word replaced. */
export function correctedPhrase(phrase: string, corrections: Correction[]): string {
  const fixes = new Map(corrections.map(({ from, to }) => [from.toLowerCase(), to]));
  const fix = (word: string): string | undefined => fixes.get(word.toLowerCase());
  const letters = /[\p{L}\p{N}\p{M}]+/gu;
  return phrase.replace(
    /[\p{L}\p{N}\p{M}'’]+/gu,
    (word) => fix(word) ?? word.replace(letters, (part) => fix(part) ?? part),
  );
}

function statusOf({ phrase, total, corrections, error }: SearchState): (Node | string)[] {
  if (error)
    return [element('span', { class: 'spomet-error' }, `The search failed: ${error.message}`)];
  if (phrase.trim() === '') return [];
  if (total === 0) return [`No results for “${phrase}”`];
  const count = `${total.toLocaleString()} ${total === 1 ? 'result' : 'results'}`;
  if (corrections.length === 0) return [count];
  return [
    'Showing results for ',
    element('b', {}, correctedPhrase(phrase, corrections)),
    ` · ${count}`,
  ];
}

class Results implements Mounted {
  private readonly source: SearchSource;
  private readonly render: RowRenderer;
  private readonly status = element('p', { class: 'spomet-status', role: 'status' });
  private readonly list = element('ol', { class: 'spomet-list' });
  private readonly position = element('span', {});
  private readonly buttons = ['Previous', 'Next'].map((label) =>
    element('button', { class: 'spomet-page', type: 'button' }, label),
  );
  private readonly paging = element(
    'nav',
    { class: 'spomet-paging', 'aria-label': 'Result pages', hidden: '' },
    this.buttons[0],
    this.position,
    this.buttons[1],
  );
  private readonly root = element(
    'div',
    { class: 'spomet spomet-results' },
    this.status,
    this.list,
    this.paging,
  );
  private readonly unwatch: () => void;
  /** By content, so that a row which has not changed keeps its elements, focus and selection. */
  private rows = new Map<string, Row>();

  constructor(host: Element, source: SearchSource, { row = renderRow }: ResultsOptions) {
    this.source = source;
    this.render = row;
    addStyles(host);
    host.append(this.root);
    this.unwatch = source.watch((state) => this.show(state));
  }

  destroy(): void {
    this.unwatch();
    this.showRows([]);
    this.root.remove();
  }

  private show(state: SearchState): void {
    const { searching, results, total, offset, limit } = state;
    this.list.setAttribute('aria-busy', `${searching}`);
    this.showRows(results);
    // The count and the pages stay as they are until the new ones are known.
    if (searching) return;
    const status = element('span', {}, ...statusOf(state));
    if (status.textContent !== this.status.textContent) this.status.replaceChildren(status);
    const pages = limit > 0 ? Math.ceil(total / limit) : 0;
    // The page has emptied under a write or a new filter.
    if (pages > 0 && offset >= total) return this.source.setOffset((pages - 1) * limit);
    this.paging.hidden = pages === 0 || (pages === 1 && offset === 0);
    this.position.textContent = `${offset + 1}–${Math.min(total, offset + limit)} of ${total.toLocaleString()}`;
    [Math.max(0, offset - limit), offset + limit].forEach((target, i) => {
      // A button that is `disabled` would drop the keyboard's focus.
      const disabled = target === offset || target >= total;
      this.buttons[i].setAttribute('aria-disabled', `${disabled}`);
      this.buttons[i].onclick = disabled ? null : (): void => this.turnTo(target);
    });
  }

  private turnTo(offset: number): void {
    this.source.setOffset(offset);
    if (this.root.getBoundingClientRect().top < 0) this.root.scrollIntoView();
  }

  private showRows(results: SearchResult[]): void {
    const keys = results.map(({ type, base, score, attributes, subDocs }) =>
      JSON.stringify([type, base, score, attributes, subDocs]),
    );
    const old = this.rows;
    for (const [key, { item, cleanUp }] of old) {
      if (keys.includes(key)) continue;
      cleanUp?.();
      item.remove();
    }
    this.rows = new Map();
    results.forEach((result, i) => {
      const known = old.get(keys[i]);
      const item = known?.item ?? element('li', { class: 'spomet-result' });
      if (this.list.children[i] !== item)
        this.list.insertBefore(item, this.list.children[i] ?? null);
      this.rows.set(keys[i], known ?? { item, cleanUp: this.fill(result, item) });
    });
  }

  /** A first guess has no text yet, so it only holds a row's place. */
  private fill(result: SearchResult, item: HTMLElement): Row['cleanUp'] {
    if (!result.interim) return this.render(result, item);
    item.setAttribute('aria-hidden', 'true');
    item.append(element('div', { class: 'spomet-guess' }));
  }
}

/** Puts the count, the marked results and the paging of a search into `host`. */
export function mountResults(
  host: Element,
  source: SearchSource,
  options: ResultsOptions = {},
): Mounted {
  return new Results(host, source, options);
}
