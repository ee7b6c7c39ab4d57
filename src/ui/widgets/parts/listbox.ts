import { element, setChildren } from '../../dom';

let lists = 0;

export interface Option {
  /** The active option stays active while its key is in the list. */
  key: string;
  /** A click on it picks it. */
  node: HTMLElement;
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

  show(options: Option[], sections: Section[] = []): void {
    const { active } = this;
    this.options = options;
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
