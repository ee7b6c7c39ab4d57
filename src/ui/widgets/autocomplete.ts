import { integerOf } from '../../model/arguments';
import type { SearchResult } from '../../types';
import { element } from '../dom';
import type { Mounted, PageSource, PageState } from '../search/source';
import type { Wording } from '../words/wording';
import { Combobox, type ComboboxOwner } from './parts/combobox';
import { checkHref, type Href, hrefOf } from './parts/href';
import type { Option } from './parts/listbox';
import { rowOf } from './parts/row';
import { statusOf } from './parts/status';
import { textOf } from './parts/value-text';
import { mount, type Widget } from './widget';

export interface AutocompleteOptions {
  /** Where a record leads, such as `'/products/:base'`. */
  href?: Href;
  /** Default: "Search", in the page's language. */
  placeholder?: string;
  /** How many records are listed. Default 6. */
  limit?: number;
}

class Autocomplete implements Widget, ComboboxOwner {
  readonly root: HTMLElement;
  private readonly source: PageSource;
  private readonly options: AutocompleteOptions;
  private readonly limit: number;
  private readonly combobox = new Combobox(this, 'div');
  private readonly notice = element('p', { class: 'spomet-notice', role: 'status', dir: 'auto' });
  private wording: Wording | undefined;
  /** Its own search, for as long as the list is wanted. */
  private own: { search: PageSource; unwatch(): void } | undefined;
  /** Enter was pressed on no option, so the first record is opened as soon as it is known. */
  private opensFirst = false;

  constructor(source: PageSource, options: AutocompleteOptions) {
    checkHref(options.href);
    this.source = source;
    this.options = options;
    this.limit = integerOf('limit', options.limit ?? 6, 1);
    this.root = this.combobox.form;
    this.root.classList.add('spomet-autocomplete');
    this.combobox.list.node.after(this.notice);
    this.combobox.input.addEventListener('focus', () => this.wantsList());
  }

  show(_: PageState, wording: Wording): void {
    const { placeholder = wording.text('search') } = this.options;
    this.wording = wording;
    this.combobox.label(wording, placeholder, placeholder || wording.text('search'));
  }

  destroy(): void {
    this.combobox.cancel();
  }

  typed(value: string): void {
    this.opensFirst = false;
    if (this.combobox.hasFocus) this.find(value);
  }

  submitted(value: string): void {
    this.opensFirst = true;
    this.find(value);
  }

  wantsList(): void {
    this.typed(this.combobox.input.value);
  }

  closed(): void {
    this.own?.unwatch();
    this.own?.search.stop();
    this.own = undefined;
    this.opensFirst = false;
    this.notice.textContent = '';
    this.combobox.setBusy(false);
  }

  private find(phrase: string): void {
    if (phrase.trim() === '') return this.combobox.cancel();
    if (this.own) return this.own.search.find(phrase);
    const search = this.source.fork({ limit: this.limit });
    search.need({ title: true, excerpt: true });
    search.find(phrase);
    this.own = { search, unwatch: search.watch((state) => this.list(state)) };
  }

  private list(state: PageState): void {
    const { results, searching, offline } = state;
    this.combobox.setBusy(searching);
    if (searching && !offline) return;
    const options = offline ? [] : results.map((result) => this.optionFor(result));
    this.combobox.list.show(options);
    this.notice.replaceChildren(...(options.length === 0 ? statusOf(state, this.wording!) : []));
    if (this.opensFirst) options[0]?.node.click();
  }

  private optionFor(result: SearchResult): Option {
    const href = hrefOf(result, this.options.href);
    const lines = rowOf(result, undefined, 1);
    const node =
      href === undefined
        ? element('div', {}, ...lines)
        : element('a', { href, tabindex: '-1' }, ...lines);
    node.addEventListener('click', (event) => {
      const detail = { result, href };
      const selected = new CustomEvent('spomet-select', {
        detail,
        bubbles: true,
        cancelable: true,
      });
      if (!this.root.dispatchEvent(selected)) event.preventDefault();
      // A router hears the click further up, and a link that has left the page is not followed.
      setTimeout(() => this.combobox.cancel());
      this.opensFirst = false;
    });
    return { key: `${result.type} ${textOf(result.base)}`, node };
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
