import { element } from '../dom';

let lists = 0;

/** The listbox of a WAI-ARIA combobox. Focus stays in the input; the active option is only named. */
export class SuggestionList {
  readonly node = element('ul', {
    id: `spomet-suggestions-${++lists}`,
    class: 'spomet-suggestions',
    role: 'listbox',
    'aria-label': 'Suggestions',
  });
  private readonly input: HTMLInputElement;
  private readonly onPick: (phrase: string) => void;
  private phrases: string[] = [];
  private at = -1;

  constructor(input: HTMLInputElement, onPick: (phrase: string) => void) {
    this.input = input;
    this.onPick = onPick;
    input.setAttribute('aria-controls', this.node.id);
    // A press on the list must not take the focus, or the list would close before the click.
    this.node.addEventListener('mousedown', (event) => event.preventDefault());
    this.show([]);
  }

  get open(): boolean {
    return this.phrases.length > 0;
  }

  get active(): string | undefined {
    return this.phrases[this.at];
  }

  show(phrases: string[]): void {
    const { active } = this;
    const typed = this.input.value;
    this.phrases = phrases;
    const options = phrases.map((phrase, i) => {
      const known = phrase.toLowerCase().startsWith(typed.toLowerCase()) ? typed.length : 0;
      const option = element(
        'li',
        { id: `${this.node.id}-${i}`, role: 'option' },
        phrase.slice(0, known),
        element('b', {}, phrase.slice(known)),
      );
      option.addEventListener('click', () => this.onPick(phrase));
      return option;
    });
    this.node.replaceChildren(...options);
    this.node.hidden = !this.open;
    this.input.setAttribute('aria-expanded', `${this.open}`);
    this.activate(active === undefined ? -1 : phrases.indexOf(active));
  }

  /** Moves through the options, and past either end back to the typed text. */
  move(step: 1 | -1): void {
    const stops = this.phrases.length + 1;
    this.activate(((this.at + 1 + step + stops) % stops) - 1);
  }

  activate(at: number): void {
    this.at = at;
    Array.from(this.node.children).forEach((option, i) =>
      option.setAttribute('aria-selected', `${i === at}`),
    );
    if (at < 0) this.input.removeAttribute('aria-activedescendant');
    else this.input.setAttribute('aria-activedescendant', this.node.children[at].id);
  }
}
