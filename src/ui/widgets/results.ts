import { invalid } from '../../model/errors';
import type { SearchResult } from '../../types';
import { element, setChildren } from '../dom';
import type { Mounted, PageState, SearchSource } from '../search/source';
import type { Wording } from '../words/wording';
import { checkHref, type Href, hrefOf } from './parts/href';
import { type Pager, PAGERS } from './parts/paging';
import { guessOf, rowOf, type RowRenderer } from './parts/row';
import { RowList } from './parts/row-list';
import { statusOf } from './parts/status';
import { type AnySource, mount, type Widget } from './widget';

export interface ResultsOptions {
  /** Draws a row in place of the default one. */
  row?: RowRenderer;
  /** Where a default row leads, such as `'/products/:base'`. */
  href?: Href;
  /** Default `'pages'`. */
  paging?: keyof typeof PAGERS;
}

class Results implements Widget {
  readonly root: HTMLElement;
  readonly needs = { title: true, excerpt: true };
  private readonly source: AnySource;
  private readonly options: ResultsOptions;
  private readonly status = element('p', { class: 'spomet-status', role: 'status', dir: 'auto' });
  private readonly clearButton = element('button', {
    class: 'spomet-action',
    type: 'button',
    hidden: '',
  });
  private readonly rows = new RowList(
    () => element('li', { class: 'spomet-result' }),
    (result, item) => this.fill(result, item),
  );
  private readonly list = element('ol', { class: 'spomet-list' });
  private readonly pager: Pager | undefined;

  constructor(source: AnySource, options: ResultsOptions) {
    const { href, paging = 'pages' } = options;
    checkHref(href);
    if (!Object.keys(PAGERS).includes(paging))
      throw invalid('paging', '"pages", "more" or "none"', paging);
    this.source = source;
    this.options = options;
    this.pager = PAGERS[paging](source, this.list);
    const head = element('div', { class: 'spomet-head' }, this.status, this.clearButton);
    this.root = element(
      'div',
      { class: 'spomet spomet-results' },
      head,
      this.list,
      this.pager?.node ?? '',
    );
    this.clearButton.onclick = () => {
      // The button is about to go, and the focus would fall back to the start of the page.
      this.status.tabIndex = -1;
      this.status.focus();
      source.clearRefinements?.();
    };
  }

  show(state: PageState, wording: Wording): void {
    const { searching, offline, results, refinements, total, offset, limit } = state;
    this.root.classList.toggle('spomet-offline', offline);
    this.list.setAttribute('aria-busy', `${searching}`);
    this.clearButton.textContent = wording.text('clearFilters');
    this.clearButton.hidden = Object.keys(refinements).length === 0;
    this.showRows(results);
    // The count and the pages stay as they are until the new ones are known.
    if (searching && !offline) return;
    const status = element('span', {}, ...statusOf(state, wording));
    if (status.textContent !== this.status.textContent) this.status.replaceChildren(status);
    if (searching) return;
    // The page has emptied under a write or a new filter.
    if (total > 0 && limit > 0 && offset >= total)
      return this.source.setOffset((Math.ceil(total / limit) - 1) * limit);
    // Pages count records, where the offset of a grouped search counts groups.
    this.pager?.show(state.groups.length > 0 ? { ...state, total: 0 } : state, wording);
  }

  destroy(): void {
    this.showRows([]);
  }

  private showRows(results: SearchResult[]): void {
    this.rows.show(results, (items) => setChildren(this.list, items));
  }

  private fill(result: SearchResult, item: HTMLElement): ReturnType<RowRenderer> {
    const { row, href } = this.options;
    if (result.interim) return item.append(guessOf(result, hrefOf(result, href)));
    return row ? row(result, item) : item.append(...rowOf(result, hrefOf(result, href)));
  }
}

/** Puts the count, the marked results and the paging of a search into `host`. */
export function mountResults(
  host: Element,
  source: SearchSource,
  options: ResultsOptions = {},
): Mounted {
  return mount(host, source, new Results(source, options));
}
