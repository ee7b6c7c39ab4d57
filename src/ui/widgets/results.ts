import { invalid } from '../../model/errors';
import type { SearchResult } from '../../types';
import { element, parkFocus, setChildren, setText } from '../dom';
import type { Mounted, SearchSource } from '../search/source';
import type { Wording } from '../words/wording';
import { checkHref, type Href, hrefOf } from './parts/href';
import { type Pager, PAGERS } from './parts/paging';
import { guessOf, rowOf, type RowRenderer } from './parts/row';
import { RowList } from './parts/row-list';
import { setStatus, statusOf, troubleOf } from './parts/status';
import { isAnswered, isRefined, type View } from './view';
import { type AnySource, mount, type Widget } from './widget';

export interface ResultsOptions {
  /** Draws a row in place of the default one. */
  row?: RowRenderer;
  /** Where a default row leads, such as `'/products/:base'`. */
  href?: Href;
  /** Default `'pages'`. */
  paging?: keyof typeof PAGERS;
}

const RIGHT_BUTTON = 2;

const actionButton = (): HTMLButtonElement =>
  element('button', { class: 'spomet-action', type: 'button', hidden: '' });

class Results implements Widget {
  readonly root: HTMLElement;
  readonly needs = { title: true, excerpt: true };
  private readonly source: AnySource;
  private readonly options: ResultsOptions;
  private readonly status = element('p', { class: 'spomet-status', role: 'status', dir: 'auto' });
  private readonly retryButton = actionButton();
  private readonly clearButton = actionButton();
  private readonly rows = new RowList(
    () => element('li', { class: 'spomet-result' }),
    (result, item) => this.fill(result, item),
  );
  private readonly list = element('ol', { class: 'spomet-list' });
  private readonly pager: Pager | undefined;
  private isSameSearch = true;

  constructor(source: AnySource, options: ResultsOptions) {
    const { href, paging = 'pages' } = options;
    checkHref(href);
    if (!Object.keys(PAGERS).includes(paging))
      throw invalid('paging', '"pages", "more" or "none"', paging);
    this.source = source;
    this.options = options;
    this.pager = PAGERS[paging](source, this.list);
    const head = element(
      'div',
      { class: 'spomet-head' },
      this.status,
      this.retryButton,
      this.clearButton,
    );
    this.root = element(
      'div',
      { class: 'spomet spomet-results' },
      head,
      this.list,
      this.pager?.node ?? '',
    );
    this.retryButton.onclick = () => source.retry?.();
    this.clearButton.onclick = () => {
      parkFocus(this.status);
      source.clearRefinements?.();
    };
  }

  show(view: View, wording: Wording): void {
    const { searching, offline, error, results, total, offset, limit } = view;
    const { root, status, retryButton, clearButton } = this;
    const isTroubled = troubleOf(view, wording) !== undefined;
    const canRetry = isTroubled && (offline || error?.code === 'unavailable');
    root.classList.toggle('spomet-offline', offline);
    root.classList.toggle('spomet-trouble', isTroubled);
    this.list.setAttribute('aria-busy', `${searching}`);
    if (!canRetry && retryButton.matches(':focus')) parkFocus(status);
    setText(retryButton, wording.text('tryNow'));
    retryButton.hidden = !canRetry || !this.source.retry;
    setText(clearButton, wording.text('clearFilters'));
    clearButton.hidden = !isRefined(view) || canRetry;
    this.isSameSearch = view.isSameSearch;
    this.showRows(results);
    setStatus(status, statusOf(view, wording));
    // The pages stay those of the rows, and lead nowhere in another search.
    this.pager?.node.toggleAttribute('inert', !view.isSameSearch);
    if (!isAnswered(view)) return;
    // The page has emptied under a write or a new filter.
    if (total > 0 && limit > 0 && offset >= total)
      return this.source.setOffset((Math.ceil(total / limit) - 1) * limit);
    // Pages count records, where the offset of a grouped search counts groups.
    this.pager?.show(view.groups.length > 0 ? { ...view, total: 0 } : view, wording);
  }

  destroy(): void {
    this.showRows([]);
  }

  private showRows(results: SearchResult[]): void {
    this.rows.show(results, (items) => setChildren(this.list, items));
  }

  /** A row is opened by its link. In one that has none, the app may answer any click. */
  private clicked({ button, target }: MouseEvent, result: SearchResult, item: HTMLElement): void {
    const opens = (target as Element).closest('a[href]') ?? !item.querySelector('a[href]');
    if (opens && button !== RIGHT_BUTTON && this.isSameSearch) this.source.countOpen?.(result);
  }

  private fill(result: SearchResult, item: HTMLElement): ReturnType<RowRenderer> {
    const { row, href } = this.options;
    for (const type of ['click', 'auxclick'] as const)
      item.addEventListener(type, (event) => this.clicked(event, result, item), true);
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
