import { element } from '../../dom';

let lists = 0;

export interface Option {
  /** The active option stays active while its key is in the list. */
  key: string;
  /** A click on it picks it. */
  node: HTMLElement;
}

/** The listbox of a WAI-ARIA combobox. Focus stays in the input; the active option is only named. */
export class Listbox {
  readonly node: HTMLElement;
  private readonly input: HTMLInputElement;
  private options: Option[] = [];
  private at = -1;

  constructor(input: HTMLInputElement, tag: 'ul' | 'div') {
    const id = `spomet-suggestions-${++lists}`;
    this.node = element(tag, { id, class: 'spomet-suggestions', role: 'listbox' });
    this.input = input;
    input.setAttribute('aria-controls', id);
    // A press on the list must not take the focus, or the list would close before the click.
    this.node.addEventListener('mousedown', (event) => event.preventDefault());
    this.show([]);
  }

  get open(): boolean {
    return this.options.length > 0;
  }

  get active(): Option | undefined {
    return this.options[this.at];
  }

  show(options: Option[]): void {
    const { active } = this;
    this.options = options;
    options.forEach(({ node }, i) => {
      node.id = `${this.node.id}-${i}`;
      node.setAttribute('role', 'option');
    });
    this.node.replaceChildren(...options.map(({ node }) => node));
    this.node.hidden = !this.open;
    this.input.setAttribute('aria-expanded', `${this.open}`);
    this.activate(options.findIndex(({ key }) => key === active?.key));
  }

  /** Moves through the options, and past either end back to the typed text. */
  move(step: 1 | -1): void {
    const stops = this.options.length + 1;
    this.activate(((this.at + 1 + step + stops) % stops) - 1);
    this.active?.node.scrollIntoView({ block: 'nearest' });
  }

  activate(at: number): void {
    this.at = at;
    this.options.forEach(({ node }, i) => node.setAttribute('aria-selected', `${i === at}`));
    if (at < 0) this.input.removeAttribute('aria-activedescendant');
    else this.input.setAttribute('aria-activedescendant', this.options[at].node.id);
  }
}
