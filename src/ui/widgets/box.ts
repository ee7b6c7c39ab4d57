import { element, setText } from '../dom';
import { Latest } from '../search/latest';
import type { Mounted, SearchSource } from '../search/source';
import type { Wording } from '../words/wording';
import { Combobox, type ComboboxOwner } from './parts/combobox';
import type { Option } from './parts/listbox';
import { IDLE_VIEW, type View } from './view';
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
  private view = IDLE_VIEW;

  constructor(source: AnySource, options: BoxOptions) {
    this.source = source;
    this.options = options;
    this.combobox = new Combobox(this, 'ul', options.fieldSizeClass);
    this.root = this.combobox.form;
    this.root.append(this.button);
    this.combobox.input.addEventListener('focus', () => source.prepare?.());
  }

  show(view: View, wording: Wording): void {
    const { phrase, searching } = view;
    const { combobox } = this;
    const { buttonText = wording.text('search'), placeholder = wording.text('search') } =
      this.options;
    this.view = view;
    setText(this.button, buttonText);
    combobox.label(wording, placeholder, placeholder || buttonText);
    combobox.setBusy(searching);
    if (this.wouldHideNotice) combobox.list.show([]);
    if (phrase === this.phrase) return;
    this.phrase = phrase;
    combobox.cancel();
    combobox.setValue(phrase);
  }

  destroy(): void {
    this.combobox.cancel();
  }

  typed(value: string): void {
    if (this.options.instant ?? true) this.search(value);
    this.wantsList();
  }

  submitted(phrase: string): void {
    this.search(phrase);
    this.source.settle?.();
  }

  wantsList(): void {
    const { combobox } = this;
    const { value } = combobox.input;
    if (this.options.suggestions === false) return;
    if (value.trim() === '') return combobox.cancel();
    const show = (phrases: string[]): void => {
      if (combobox.input.value !== value) return;
      const others = phrases.filter((phrase) => phrase.toLowerCase() !== value.toLowerCase());
      const shown =
        combobox.hasFocus && !this.wouldHideNotice ? others.slice(0, MOST_SUGGESTIONS) : [];
      combobox.list.show(shown.map((phrase) => this.optionFor(phrase, value)));
    };
    // The search itself reports what is wrong.
    this.suggesting.run(
      (signal) => this.source.suggest(value, signal),
      show,
      () => show([]),
    );
  }

  closed(): void {
    this.suggesting.cancel();
  }

  /** The list opens over the line in which the results tell of a failure. */
  private get wouldHideNotice(): boolean {
    const { error, offline, wait, phrase } = this.view;
    return (error !== null || offline || wait === 'long') && phrase === this.combobox.input.value;
  }

  /** An unchanged phrase keeps its page, and all that has been loaded. */
  private search(phrase: string): void {
    const { source, view } = this;
    const isUnchanged = phrase === this.phrase && phrase === view.phrase;
    this.phrase = phrase;
    if (isUnchanged && source.retry) {
      if (!view.searching || view.error) source.retry();
    } else if (phrase === '') {
      source.clearSearch();
    } else if (source.settle) {
      source.find(phrase, true);
    } else {
      source.find(phrase);
    }
    this.root.dispatchEvent(
      new CustomEvent('spomet-search', { detail: { phrase }, bubbles: true }),
    );
  }

  private optionFor(phrase: string, typed: string): Option {
    const suits = (text: string): boolean => phrase.toLowerCase().startsWith(text.toLowerCase());
    const known = suits(typed) ? typed.length : 0;
    const rest = element('b', {}, phrase.slice(known));
    const node = element('li', { dir: 'auto' }, phrase.slice(0, known), rest);
    node.addEventListener('click', () => this.combobox.submit(phrase));
    return { key: phrase, node, suits };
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
