import { element, setChildren, setText } from '../../dom';

/** A list of choices, which can also stand at something that is none of them. */
export class Select {
  readonly control = element('select', { class: 'spomet-control' });
  readonly node = element('span', { class: 'spomet-select' }, this.control);

  constructor(onChoice: (at: number) => void) {
    this.control.onchange = () => onChoice(this.control.selectedIndex);
  }

  /** With `at` below 0, `other` is listed last and selected. */
  show(labels: string[], at: number, other: string): void {
    const { control } = this;
    const options = (at < 0 ? [...labels, other] : labels).map((label, i) => {
      const option = control.options[i] ?? element('option', {});
      setText(option, label);
      return option;
    });
    setChildren(control, options);
    control.selectedIndex = at < 0 ? labels.length : at;
  }
}
