import { element, nameLandmark } from '../../dom';
import type { Wording } from '../../words/wording';
import { Listbox } from './listbox';

/** What the owner of a combobox does when the user acts. */
export interface ComboboxOwner {
  /** Whether the list stays when the field loses the focus. */
  readonly staysOpen?: boolean;
  /** The text has changed, and more keys may follow. */
  edited?(): void;
  /** The typing has paused. */
  typed(value: string): void;
  /** Enter was pressed on no option, or the field was emptied. */
  submitted(value: string): void;
  /** An arrow key asks for the list. */
  wantsList(): void;
  /** The list is no longer wanted, so whatever is on its way must not open it. */
  closed(): void;
}

/** Keys that come faster than this make one search. */
const TYPING_MILLIS = 60;
/** These move the caret, so the user is back at the text and has left the options. */
const CARET_KEYS = ['ArrowLeft', 'ArrowRight', 'Home', 'End'];

/**
 * Whether the text that an input method is composing may yet become another. Hangul is composed
 * as it stays, and so is every word on a phone's keyboard.
 */
function isProvisional({ isComposing, data }: InputEvent): boolean {
  if (!isComposing || matchMedia('(pointer: coarse)').matches) return false;
  return !/\p{Script=Hangul}/u.test(data ?? '');
}

/** A search form whose field has a list of options under it. */
export class Combobox {
  readonly form: HTMLFormElement;
  readonly input: HTMLInputElement;
  readonly list: Listbox;
  private readonly owner: ComboboxOwner;
  private readonly clearButton = element(
    'button',
    { class: 'spomet-clear', type: 'button', hidden: '' },
    '×',
  );
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(owner: ComboboxOwner, listTag: 'ul' | 'div', fieldClass = '') {
    this.owner = owner;
    this.input = element('input', {
      class: 'spomet-input',
      type: 'search',
      dir: 'auto',
      role: 'combobox',
      'aria-autocomplete': 'list',
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
      enterkeyhint: 'search',
    });
    this.list = new Listbox(this.input, listTag);
    const field = element(
      'div',
      { class: `spomet-field ${fieldClass}`.trim() },
      element('span', { class: 'spomet-lens', 'aria-hidden': 'true' }),
      this.input,
      this.clearButton,
      this.list.node,
    );
    this.form = element('form', { class: 'spomet spomet-box', role: 'search' }, field);
    this.listen();
  }

  get hasFocus(): boolean {
    return this.input.matches(':focus');
  }

  label(wording: Wording, placeholder: string, name: string): void {
    this.input.placeholder = placeholder;
    this.input.setAttribute('aria-label', name);
    this.clearButton.setAttribute('aria-label', wording.text('clear'));
    this.list.node.setAttribute('aria-label', wording.text('suggestions'));
    nameLandmark(this.form, name);
  }

  setBusy(isBusy: boolean): void {
    this.form.classList.toggle('spomet-busy', isBusy);
    this.form.setAttribute('aria-busy', `${isBusy}`);
  }

  setValue(value: string): void {
    if (this.input.value !== value) this.input.value = value;
    this.clearButton.hidden = value === '';
  }

  submit(value: string): void {
    this.cancel();
    this.setValue(value);
    this.owner.submitted(value);
  }

  /** Drops whatever earlier typing has left waiting. */
  cancel(): void {
    clearTimeout(this.timer);
    this.close();
  }

  private close(): void {
    this.owner.closed();
    this.list.show([]);
  }

  private listen(): void {
    const { form, input } = this;
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.submit(input.value);
    });
    input.addEventListener('input', (event) =>
      isProvisional(event as InputEvent) ? this.cancel() : this.changed(),
    );
    input.addEventListener('compositionend', () => this.changed());
    input.addEventListener('keydown', (event) => this.pressed(event));
    input.addEventListener('pointerdown', () => this.list.activate(-1));
    input.addEventListener('blur', () => this.owner.staysOpen || this.close());
    this.clearButton.addEventListener('click', () => {
      this.submit('');
      input.focus();
    });
  }

  private changed(): void {
    const { value } = this.input;
    if (value === '') return this.submit('');
    this.setValue(value);
    this.list.expire(value);
    this.owner.edited?.();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.owner.typed(value), TYPING_MILLIS);
  }

  private pressed(event: KeyboardEvent): void {
    // Safari ends a composition before it sends the Enter that ended it, marked 229.
    if (event.isComposing || event.keyCode === 229) return;
    const { list, input } = this;
    if (CARET_KEYS.includes(event.key)) return list.activate(-1);
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      if (list.open) list.move(event.key === 'ArrowDown' ? 1 : -1);
      else this.owner.wantsList();
    } else if (event.key === 'Enter') {
      if (list.active) list.active.node.click();
      else this.submit(input.value);
    } else if (event.key === 'Escape' && input.value !== '') {
      if (list.open) this.close();
      else this.submit('');
    } else {
      return;
    }
    event.preventDefault();
  }
}
