import { element, setChildren } from '../../dom';

let lists = 0;

export interface Option {
  /** The active option stays active while its key is in the list. */
  key: string;
  /** A click on it picks it. */
  node: HTMLElement;
  /** Whether it still suits the field's text after an edit. Without this, it does not. */
  suits?(text: string): boolean;
}

/** The next `size` options, under a heading. */
export interface Section {
  /** Its element is kept while its key is in the list. */
  key: string;
  heading: (Node | string)[];
  size: number;
}

/** The listbox of a WAI-ARIA combobox. Focus stays in the input; the active option is only named. */
export class Listbox {
  readonly node: HTMLElement;
  private readonly input: HTMLInputElement;
  private options: Option[] = [];
  private groups = new Map<string, HTMLElement>();
  private at = -1;
  /** Those of an earlier text. They stay in view so that the list does not flicker, but cannot be picked. */
  private expired = new Set<Option>();
  /** An arrow key that found nothing to pick applies to the next options. */
  private step: 1 | -1 | undefined;

  constructor(input: HTMLInputElement, tag: 'ul' | 'div') {
    const id = `spomet-suggestions-${++lists}`;
    this.node = element(tag, { id, class: 'spomet-suggestions', role: 'listbox' });
    this.input = input;
    input.setAttribute('aria-controls', id);
    // A press on the list must not take the focus, or the list would close before the click.
    this.node.addEventListener('mousedown', (event) => event.preventDefault());
    this.node.addEventListener('click', (event) => this.guard(event), true);
    this.show([]);
  }

  get open(): boolean {
    return this.options.length > 0;
  }

  get active(): Option | undefined {
    return this.options[this.at];
  }

  show(options: Option[], sections: Section[] = []): void {
    const { active, step } = this;
    this.options = options;
    this.setExpired([]);
    options.forEach(({ node }, i) => {
      node.id = `${this.node.id}-${i}`;
      node.setAttribute('role', 'option');
    });
    this.arrange(
      options.map(({ node }) => node),
      sections,
    );
    this.node.hidden = !this.open;
    this.input.setAttribute('aria-expanded', `${this.open}`);
    this.activate(options.findIndex(({ key }) => key === active?.key));
    if (step && this.open) this.move(step);
  }

  /** The field's text has changed. */
  expire(text: string): void {
    this.setExpired(this.options.filter((option) => !option.suits?.(text)));
    this.activate(-1);
  }

  /** Moves through the options, and past either end back to the typed text. */
  move(step: 1 | -1): void {
    const stops = this.options.length + 1;
    let { at } = this;
    do at = ((at + 1 + step + stops) % stops) - 1;
    while (this.expired.has(this.options[at]));
    this.activate(at);
    if (this.expired.size === this.options.length) this.step = step;
    this.active?.node.scrollIntoView({ block: 'nearest' });
  }

  activate(at: number): void {
    this.at = at;
    this.step = undefined;
    this.options.forEach(({ node }, i) => node.setAttribute('aria-selected', `${i === at}`));
    if (at < 0) this.input.removeAttribute('aria-activedescendant');
    else this.input.setAttribute('aria-activedescendant', this.options[at].node.id);
  }

  private setExpired(expired: Option[]): void {
    this.expired = new Set(expired);
    for (const option of this.options)
      option.node.setAttribute('aria-disabled', `${this.expired.has(option)}`);
  }

  private guard(click: Event): void {
    if (![...this.expired].some(({ node }) => node.contains(click.target as Node))) return;
    click.preventDefault();
    click.stopPropagation();
  }

  private arrange(nodes: HTMLElement[], sections: Section[]): void {
    const groups = sections.map(
      ({ key }) => this.groups.get(key) ?? element('div', { role: 'group' }),
    );
    this.groups = new Map(sections.map(({ key }, i) => [key, groups[i]]));
    setChildren(this.node, sections.length > 0 ? groups : nodes);
    sections.forEach(({ heading, size }, i) => {
      const id = `${this.node.id}-heading-${i}`;
      const label = element(
        'div',
        { id, class: 'spomet-heading', role: 'presentation' },
        ...heading,
      );
      groups[i].setAttribute('aria-labelledby', id);
      setChildren(groups[i], [label, ...nodes.splice(0, size)]);
    });
  }
}
