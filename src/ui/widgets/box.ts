import { element } from '../dom';
import { Latest } from '../search/latest';
import type { Mounted, SearchSource, SearchState } from '../search/source';
import { addStyles } from './styles';
import { SuggestionList } from './suggestions';

export interface BoxOptions {
  /** Default `'Search'`. */
  buttonText?: string;
  /** Default `'Search'`. It also names the field for screen readers. */
  placeholder?: string;
  /** Classes for the element around the input. */
  fieldSizeClass?: string;
  /** `false` searches on submit only. */
  instant?: boolean;
}

/** Keys that come faster than this make one search. */
const TYPING_MILLIS = 60;
const MOST_SUGGESTIONS = 6;

class Box implements Mounted {
  private readonly source: SearchSource;
  private readonly instant: boolean;
  private readonly form: HTMLFormElement;
  private readonly input: HTMLInputElement;
  private readonly clearButton: HTMLButtonElement;
  private readonly list: SuggestionList;
  private readonly suggesting = new Latest();
  private readonly unwatch: () => void;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** The search's phrase as last seen or set, to tell the app's `find` from this box's own. */
  private phrase = '';

  constructor(host: Element, source: SearchSource, options: BoxOptions) {
    const {
      buttonText = 'Search',
      placeholder = 'Search',
      fieldSizeClass = '',
      instant = true,
    } = options;
    this.source = source;
    this.instant = instant;
    this.input = element('input', {
      class: 'spomet-input',
      type: 'search',
      role: 'combobox',
      placeholder,
      'aria-label': placeholder || buttonText,
      'aria-autocomplete': 'list',
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
      enterkeyhint: 'search',
    });
    this.list = new SuggestionList(this.input, (phrase) => this.submit(phrase));
    this.clearButton = element(
      'button',
      { class: 'spomet-clear', type: 'button', 'aria-label': 'Clear', hidden: '' },
      '×',
    );
    const lens = element('span', { class: 'spomet-lens', 'aria-hidden': 'true' });
    const field = element(
      'div',
      { class: `spomet-field ${fieldSizeClass}`.trim() },
      lens,
      this.input,
      this.clearButton,
      this.list.node,
    );
    const button = element('button', { class: 'spomet-submit', type: 'submit' }, buttonText);
    this.form = element('form', { class: 'spomet spomet-box', role: 'search' }, field, button);

    this.listen();
    addStyles(host);
    host.append(this.form);
    this.unwatch = source.watch((state) => this.show(state));
  }

  destroy(): void {
    this.unwatch();
    this.settle();
    this.form.remove();
  }

  private listen(): void {
    const { form, input } = this;
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.submit(input.value);
    });
    // Half-composed text is no phrase yet, but a phone's keyboard composes every word.
    input.addEventListener('input', (event) => {
      if ((event as InputEvent).isComposing && !matchMedia('(pointer: coarse)').matches)
        this.settle();
      else this.typed();
    });
    input.addEventListener('compositionend', () => this.typed());
    input.addEventListener('keydown', (event) => this.pressed(event));
    input.addEventListener('blur', () => this.closeList());
    this.clearButton.addEventListener('click', () => {
      this.submit('');
      input.focus();
    });
  }

  private show({ phrase, searching }: SearchState): void {
    if (phrase !== this.phrase) {
      this.settle();
      this.setValue((this.phrase = phrase));
    }
    this.form.classList.toggle('spomet-busy', searching);
    this.form.setAttribute('aria-busy', `${searching}`);
  }

  private setValue(value: string): void {
    if (this.input.value !== value) this.input.value = value;
    this.clearButton.hidden = value === '';
  }

  private typed(): void {
    const { value } = this.input;
    if (value === '') return this.submit('');
    this.setValue(value);
    this.list.activate(-1);
    this.suggesting.cancel();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.instant) this.search(value);
      this.suggest();
    }, TYPING_MILLIS);
  }

  private pressed(event: KeyboardEvent): void {
    // Safari ends a composition before it sends the Enter that ended it, marked 229.
    if (event.isComposing || event.keyCode === 229) return;
    const { list, input } = this;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      if (list.open) list.move(event.key === 'ArrowDown' ? 1 : -1);
      else this.suggest();
    } else if (event.key === 'Enter') {
      this.submit(list.active ?? input.value);
    } else if (event.key === 'Escape' && input.value !== '') {
      if (list.open) this.closeList();
      else this.submit('');
    } else {
      return;
    }
    event.preventDefault();
  }

  private suggest(): void {
    const { value } = this.input;
    if (value.trim() === '') return this.closeList();
    const show = (phrases: string[]): void => {
      const others = phrases.filter((phrase) => phrase.toLowerCase() !== value.toLowerCase());
      this.list.show(this.input.matches(':focus') ? others.slice(0, MOST_SUGGESTIONS) : []);
    };
    // The search itself reports what is wrong.
    this.suggesting.run(
      () => this.source.suggest(value),
      show,
      () => show([]),
    );
  }

  private submit(phrase: string): void {
    this.settle();
    this.setValue(phrase);
    this.search(phrase);
  }

  private search(phrase: string): void {
    this.phrase = phrase;
    if (phrase === '') this.source.clearSearch();
    else this.source.find(phrase);
    this.form.dispatchEvent(
      new CustomEvent('spomet-search', { detail: { phrase }, bubbles: true }),
    );
  }

  private closeList(): void {
    this.suggesting.cancel();
    this.list.show([]);
  }

  /** Drops whatever earlier typing has left waiting. */
  private settle(): void {
    clearTimeout(this.timer);
    this.closeList();
  }
}

/** Puts a search box with typeahead into `host`. */
export function mountSearchBox(
  host: Element,
  source: SearchSource,
  options: BoxOptions = {},
): Mounted {
  return new Box(host, source, options);
}
