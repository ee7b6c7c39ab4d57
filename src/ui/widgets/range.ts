import { nameOf } from '../../model/arguments';
import { element } from '../dom';
import type { Mounted, Needs, PageSource, PageState } from '../search/source';
import { Wording } from '../words/wording';
import { mount, type Widget } from './widget';

export interface RangeOptions {
  attribute: string;
  /** Default: the attribute's name. */
  label?: string;
}

/** The first digits of a number are a bound that nobody means, so this is longer than for words. */
const TYPING_MILLIS = 500;

/** As it would be typed, or shortened if the field is too narrow for that. */
function hintFor(reach: number, { locale }: Wording): string {
  return reach.toLocaleString(
    locale,
    Math.abs(reach) < 1e6 ? { useGrouping: false } : { notation: 'compact' },
  );
}

/** One end of the range. */
interface Field {
  end: 'min' | 'max';
  name: HTMLElement;
  input: HTMLInputElement;
  /** The bound as last seen or set, to tell the app's refinement from this field's own. */
  bound: number | undefined;
}

class Range implements Widget {
  readonly root: HTMLElement;
  readonly needs: Needs;
  private readonly source: PageSource;
  private readonly attribute: string;
  private readonly fields = (['min', 'max'] as const).map((end): Field => ({
    end,
    name: element('span', {}),
    input: element('input', { class: 'spomet-control', type: 'number', step: 'any' }),
    bound: undefined,
  }));
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(source: PageSource, { attribute, label = attribute }: RangeOptions) {
    this.source = source;
    this.attribute = nameOf('the attribute of a range', attribute);
    this.needs = { ranges: [attribute] };
    const labels = this.fields.map(({ name, input }) => element('label', {}, name, input));
    const ends = element('div', { class: 'spomet-ends' }, ...labels);
    this.root = element(
      'fieldset',
      { class: 'spomet spomet-range' },
      element('legend', {}, label),
      ends,
    );
    this.root.addEventListener('beforeinput', (event) => this.keepDecimalComma(event));
    this.root.addEventListener('change', () => this.apply());
    this.root.addEventListener('input', () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.apply(), TYPING_MILLIS);
    });
  }

  show({ ranges, refinements }: PageState, wording: Wording): void {
    const chosen = refinements[this.attribute];
    for (const field of this.fields) {
      const reach = ranges[this.attribute]?.[field.end];
      const given = Array.isArray(chosen) ? undefined : chosen?.[field.end];
      const bound = typeof given === 'number' ? given : undefined;
      field.name.textContent = wording.text(field.end);
      field.input.placeholder = typeof reach === 'number' ? hintFor(reach, wording) : '';
      if (bound !== field.bound) field.input.value = `${bound ?? ''}`;
      field.bound = bound;
    }
  }

  destroy(): void {
    clearTimeout(this.timer);
  }

  /** A number field follows the browser's language and not the page's, and would make 125 of 12,5. */
  private keepDecimalComma(event: InputEvent): void {
    const hasDecimalComma = new Wording(this.root).number(0.5).includes(',');
    if (!hasDecimalComma || !event.data?.includes(',')) return;
    event.preventDefault();
    // A number field has no other way to insert text at the caret.
    document.execCommand('insertText', false, event.data.replaceAll('.', '').replace(',', '.'));
  }

  private apply(): void {
    clearTimeout(this.timer);
    const { fields } = this;
    const bounds = fields.map(({ input }) =>
      input.value === '' ? undefined : input.valueAsNumber,
    );
    if (fields.every(({ bound }, i) => bound === bounds[i])) return;
    fields.forEach((field, i) => (field.bound = bounds[i]));
    this.source.refine(this.attribute, { min: bounds[0], max: bounds[1] });
  }
}

/** Puts two number fields into `host`. While they are empty, they show how far the matches reach. */
export function mountRange(host: Element, source: PageSource, options: RangeOptions): Mounted {
  return mount(host, source, new Range(source, options));
}
