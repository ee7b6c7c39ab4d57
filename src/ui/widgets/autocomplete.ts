import { integerOf, nameOf } from '../../model/arguments';
import type { AttributeValue, Group, SearchOptions, SearchResult } from '../../types';
import { element } from '../dom';
import type { Mounted, PageSource } from '../search/source';
import type { Wording } from '../words/wording';
import { Combobox, type ComboboxOwner } from './parts/combobox';
import { checkHref, type Href, hrefOf } from './parts/href';
import type { Option, Section } from './parts/listbox';
import { rowOf, type RowRenderer } from './parts/row';
import { idOf, RowList } from './parts/row-list';
import { setStatus, statusOf, troubleOf } from './parts/status';
import { keyOf, nameOfValue } from './parts/value-text';
import { IDLE_VIEW, isAnswered, type View, watchView } from './view';
import { mount, type Widget } from './widget';

export interface AutocompleteOptions {
  /** Where a record leads, such as `'/products/:base'`. */
  href?: Href;
  /** Default: "Search", in the page's language. */
  placeholder?: string;
  /** How many records are listed. Default 6, or 3 in each group. */
  limit?: number;
  /** The attribute under whose values the records are listed, such as `'_type'`. */
  group?: string;
  /** The heading for a group's value. */
  format?: (value: AttributeValue) => string;
  /** Draws a row in place of the default one, inside the option's link. */
  row?: RowRenderer;
}

const MOST_GROUPS = 10;

function pageFor({
  group,
  limit = group === undefined ? 6 : 3,
}: AutocompleteOptions): SearchOptions {
  integerOf('limit', limit, 1);
  if (group === undefined) return { limit };
  return { limit: MOST_GROUPS, group: { by: nameOf('group', group), limit } };
}

export class Autocomplete implements Widget, ComboboxOwner {
  readonly root: HTMLElement;
  readonly staysOpen: boolean;
  readonly combobox = new Combobox(this, 'div');
  private readonly source: PageSource;
  private readonly options: AutocompleteOptions;
  private readonly page: SearchOptions;
  private readonly notice = element('p', { class: 'spomet-notice', role: 'status', dir: 'auto' });
  private readonly rows: RowList;
  private wording: Wording | undefined;
  /** Its own search, for as long as the list is wanted. */
  private own: { search: PageSource; unwatch(): void } | undefined;
  /** That of its own search. */
  private view = IDLE_VIEW;
  /** Enter was pressed on no option, so the first record is opened as soon as it is known. */
  private opensFirst = false;
  /** Whether its own search has had any answer. Until then it cannot count. */
  private hasAnswer = false;
  /** The phrase that its last search has counted, and that the next must not count again. */
  private counted: string | undefined;

  constructor(source: PageSource, options: AutocompleteOptions, staysOpen = false) {
    const { href, row } = options;
    checkHref(href);
    this.source = source;
    this.options = options;
    this.staysOpen = staysOpen;
    this.page = pageFor(options);
    this.rows = new RowList(
      () => (href === undefined ? element('div', {}) : element('a', { tabindex: '-1' })),
      row ?? ((result, item) => item.append(...rowOf(result, undefined, 1))),
    );
    this.root = this.combobox.form;
    this.root.classList.add('spomet-autocomplete');
    this.combobox.list.node.after(this.notice);
    this.combobox.input.addEventListener('focus', () => this.wantsList());
  }

  show(_: View, wording: Wording): void {
    const { placeholder = wording.text('search') } = this.options;
    this.wording = wording;
    this.combobox.label(wording, placeholder, placeholder || wording.text('search'));
    if (this.own) this.list(this.view);
  }

  destroy(): void {
    this.combobox.cancel();
  }

  edited(): void {
    this.counted = undefined;
    this.opensFirst = false;
  }

  typed(value: string): void {
    if (this.combobox.hasFocus) this.find(value);
  }

  submitted(value: string): void {
    this.opensFirst = true;
    this.find(value);
    this.own?.search.settle?.();
  }

  wantsList(): void {
    this.typed(this.combobox.input.value);
  }

  /** Stopping a search counts its phrase, which must be the field's, with its last keys. */
  closed(): void {
    const { value } = this.combobox.input;
    this.own?.unwatch();
    if (this.own && this.hasAnswer) this.counted = value;
    this.hasAnswer = false;
    this.own?.search.find(value, true);
    this.own?.search.stop();
    this.own = undefined;
    this.opensFirst = false;
    this.rows.show([], () => undefined);
    this.notice.textContent = '';
    this.combobox.setBusy(false);
  }

  private find(phrase: string): void {
    if (phrase.trim() === '') return this.combobox.cancel();
    if (this.own) {
      this.own.search.find(phrase, true);
      // A live search that has this phrase already has nothing new to tell.
      return this.list(this.view);
    }
    const search = this.source.fork(this.page);
    search.need({ title: true, excerpt: true });
    if (phrase === this.counted) search.goTo({ ...IDLE_VIEW, phrase });
    else search.find(phrase, true);
    this.own = { search, unwatch: watchView(search, (view) => this.list(view)) };
  }

  private list(view: View): void {
    const wording = this.wording!;
    const isTroubled = troubleOf(view, wording) !== undefined;
    this.view = view;
    this.hasAnswer ||= isAnswered(view);
    this.combobox.setBusy(view.searching);
    // A record that opened whenever the server is back would take the visitor by surprise.
    if (view.error || view.offline) this.opensFirst = false;
    const isCurrent = isAnswered(view) && view.phrase === this.combobox.input.value;
    if (!isCurrent && !isTroubled && view.wait === 'short') return;
    const { results, groups } = isCurrent && !isTroubled ? view : IDLE_VIEW;
    let options: Option[] = [];
    this.rows.show(results, (items) => {
      options = items.map((item, i) => this.optionFor(results[i], item));
      this.combobox.list.show(
        options,
        groups.map((group) => this.sectionFor(group)),
      );
    });
    setStatus(this.notice, options.length === 0 ? statusOf(view, wording) : []);
    if (this.opensFirst) options[0]?.node.click();
  }

  private sectionFor({ value, total, results }: Group): Section {
    const wording = this.wording!;
    const name = element(
      'span',
      { dir: 'auto' },
      this.options.format?.(value) ?? nameOfValue(value, wording),
    );
    const count = element('span', { 'aria-hidden': 'true' }, wording.number(total));
    return { key: keyOf(value), heading: [name, count], size: results.length };
  }

  private optionFor(result: SearchResult, node: HTMLElement): Option {
    const href = hrefOf(result, this.options.href);
    if (href === undefined) node.removeAttribute('href');
    else node.setAttribute('href', href);
    node.onclick = (event) => {
      const detail = { result, href };
      this.own?.search.countOpen?.(result);
      const selected = new CustomEvent('spomet-select', {
        detail,
        bubbles: true,
        cancelable: true,
      });
      if (!this.root.dispatchEvent(selected)) event.preventDefault();
      // A router hears the click further up, and a link that has left the page is not followed.
      setTimeout(() => this.combobox.cancel());
      this.opensFirst = false;
    };
    return { key: idOf(result), node };
  }
}

/** Puts a box into `host` whose options are records. It searches what `source` does, and leaves that as it is. */
export function mountAutocomplete(
  host: Element,
  source: PageSource,
  options: AutocompleteOptions = {},
): Mounted {
  return mount(host, undefined, new Autocomplete(source, options));
}
