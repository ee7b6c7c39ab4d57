import { element } from '../dom';
import { Latest } from '../search/latest';
import type { Mounted, PageState, SearchSource } from '../search/source';
import type { Wording } from '../words/wording';
import { Combobox, type ComboboxOwner } from './parts/combobox';
import type { Option } from './parts/listbox';
import { type AnySource, mount, type Widget } from './widget';

export interface BoxOptions {
  /** Default: "Search", in the page's language. */
  buttonText?: string;
  /** The default is the same. It also names the field for screen readers. */
  placeholder?: string;
  /** Classes for the element around the input. */
  fieldSizeClass?: string;
  /** `false` searches on submit only. */
  instant?: boolean;
  /** `false` shows no list of words. */
  suggestions?: boolean;
}

const MOST_SUGGESTIONS = 6;
export const SUGGESTION_PATIENCE_MILLIS = 2000;

class Box implements Widget, ComboboxOwner {
  readonly root: HTMLElement;
  private readonly source: AnySource;
  private readonly options: BoxOptions;
  private readonly combobox: Combobox;
  private readonly button = element('button', { class: 'spomet-submit', type: 'submit' });
  private readonly suggesting = new Latest(SUGGESTION_PATIENCE_MILLIS);
  /** The search's phrase as last seen or set, to tell the app's `find` from this box's own. */
  private phrase = '';

  constructor(source: AnySource, options: BoxOptions) {
    this.source = source;
    this.options = options;
    this.combobox = new Combobox(this, 'ul', options.fieldSizeClass);
    this.root = this.combobox.form;
    this.root.append(this.button);
    this.combobox.input.addEventListener('focus', () => source.prepare?.());
  }

  show({ phrase, searching }: PageState, wording: Wording): void {
    const { combobox } = this;
    const { buttonText = wording.text('search'), placeholder = wording.text('search') } =
      this.options;
    if (this.button.textContent !== buttonText) this.button.textContent = buttonText;
    combobox.label(wording, placeholder, placeholder || buttonText);
    combobox.setBusy(searching);
    if (phrase === this.phrase) return;
    this.phrase = phrase;
    combobox.cancel();
    combobox.setValue(phrase);
  }

  destroy(): void {
    this.combobox.cancel();
  }

  typed(value: string): void {
    if (this.options.instant ?? true) this.submitted(value);
    this.wantsList();
  }

  submitted(phrase: string): void {
    this.phrase = phrase;
    if (phrase === '') this.source.clearSearch();
    else this.source.find(phrase);
    this.root.dispatchEvent(
      new CustomEvent('spomet-search', { detail: { phrase }, bubbles: true }),
    );
  }

  wantsList(): void {
    const { combobox } = this;
    const { value } = combobox.input;
    if (this.options.suggestions === false) return;
    if (value.trim() === '') return combobox.cancel();
    const show = (phrases: string[]): void => {
      if (combobox.input.value !== value) return;
      const others = phrases.filter((phrase) => phrase.toLowerCase() !== value.toLowerCase());
      const shown = combobox.hasFocus ? others.slice(0, MOST_SUGGESTIONS) : [];
      combobox.list.show(shown.map((phrase) => this.optionFor(phrase, value)));
    };
    // The search itself reports what is wrong.
    this.suggesting.run(
      () => this.source.suggest(value),
      show,
      () => show([]),
    );
  }

  closed(): void {
    this.suggesting.cancel();
  }

  private optionFor(phrase: string, typed: string): Option {
    const known = phrase.toLowerCase().startsWith(typed.toLowerCase()) ? typed.length : 0;
    const node = element('li', {}, phrase.slice(0, known), element('b', {}, phrase.slice(known)));
    node.addEventListener('click', () => this.combobox.submit(phrase));
    return { key: phrase, node };
  }
}

/** Puts a search box with typeahead into `host`. */
export function mountSearchBox(
  host: Element,
  source: SearchSource,
  options: BoxOptions = {},
): Mounted {
  return mount(host, source, new Box(source, options));
}
