import { element } from '../dom';
import type { Mounted, PageSource } from '../search/source';
import type { Wording } from '../words/wording';
import { Autocomplete, type AutocompleteOptions } from './autocomplete';
import type { View } from './view';
import { mount, type Widget } from './widget';

export interface PaletteOptions extends AutocompleteOptions {
  /** With this, there is also a button that opens it, which a phone needs. */
  buttonText?: string;
}

/** A keyboard without Latin letters has the key in its usual place. */
function isShortcut({
  key = '',
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
}: KeyboardEvent): boolean {
  const isK = /^[ -~]$/.test(key) ? key.toLowerCase() === 'k' : code === 'KeyK';
  return isK && (ctrlKey || metaKey) && !altKey && !shiftKey;
}

class Palette implements Widget {
  readonly root: HTMLElement;
  private readonly autocomplete: Autocomplete;
  private readonly dialog: HTMLDialogElement;

  constructor(source: PageSource, { buttonText, ...options }: PaletteOptions) {
    this.autocomplete = new Autocomplete(source, options, true);
    const dialog = element('dialog', { class: 'spomet-dialog' }, this.autocomplete.root);
    this.dialog = dialog;
    this.root = element('div', { class: 'spomet spomet-palette' }, dialog);
    if (buttonText) this.root.prepend(this.buttonFor(buttonText));
    // The backdrop counts as the dialog itself, all of whose inside is covered by the form.
    dialog.addEventListener('mousedown', ({ target }) => target === dialog && dialog.close());
    dialog.addEventListener('keydown', (event) => this.closeOnEscape(event), true);
    // A link that is no longer shown is not followed.
    dialog.addEventListener('spomet-select', () => setTimeout(() => dialog.close()));
    dialog.addEventListener('close', () => dialog.open || this.empty());
    addEventListener('keydown', this.toggleOnShortcut);
  }

  show(view: View, wording: Wording): void {
    this.autocomplete.show(view, wording);
    this.dialog.ariaLabel = this.autocomplete.combobox.input.ariaLabel;
  }

  destroy(): void {
    removeEventListener('keydown', this.toggleOnShortcut);
    this.autocomplete.destroy();
  }

  private buttonFor(text: string): HTMLElement {
    const keys = /Mac|iP/.test(navigator.platform) ? '⌘K' : 'Ctrl K';
    const button = element(
      'button',
      {
        class: 'spomet-opener',
        type: 'button',
        'aria-haspopup': 'dialog',
        'aria-keyshortcuts': 'Control+K Meta+K',
      },
      text,
      element('kbd', { 'aria-hidden': 'true' }, keys),
    );
    button.onclick = () => this.open();
    return button;
  }

  private open(): void {
    // The event of the last closing may not have come yet.
    this.empty();
    this.dialog.showModal();
  }

  private empty(): void {
    this.autocomplete.combobox.submit('');
  }

  /** The field would take the first two for its list and its text. */
  private closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    this.dialog.close();
  }

  /** An editor that has its own use for the keys has prevented their default. */
  private readonly toggleOnShortcut = (event: KeyboardEvent): void => {
    if (!isShortcut(event) || event.defaultPrevented) return;
    event.preventDefault();
    if (this.dialog.open) this.dialog.close();
    else this.open();
  };
}

/** Puts a dialog with an autocomplete into `host`, which opens on Ctrl-K or Cmd-K. */
export function mountPalette(
  host: Element,
  source: PageSource,
  options: PaletteOptions = {},
): Mounted {
  return mount(host, undefined, new Palette(source, options));
}
