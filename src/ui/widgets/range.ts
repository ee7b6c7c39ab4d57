import { nameOf } from '../../model/arguments';
import { show } from '../../model/errors';
import { element, setText } from '../dom';
import { boundsIn, instantOf } from '../search/refinements';
import type { Mounted, Needs, PageSource } from '../search/source';
import { readNumber, writeNumber } from '../words/numbers';
import { Wording } from '../words/wording';
import type { Caption } from './captions';
import { Ends, type Pair, type Scale } from './parts/ends';
import { fieldset } from './parts/fieldset';
import type { View } from './view';
import { mount, type Widget } from './widget';

export interface RangeOptions {
  attribute: string;
  /** Default: the attribute's name. */
  label?: string;
}

const STEPS: Record<string, number | undefined> = { ArrowUp: 1, ArrowDown: -1 };

/** A browser's number field follows the browser's language and not the page's, so these are text fields. */
const NUMBERS: Scale = {
  attributes: { type: 'text', role: 'spinbutton', dir: 'auto', autocomplete: 'off' },
  names: ['min', 'max'],
  read: (text, { locale }) => readNumber(text, locale),
  write: (value, { locale }) => writeNumber(value, locale),
  unreadable: (wording) => wording.text('badNumber', { example: 12_345.6 }),
  reversed: 'minAboveMax',
};

/** As it would be typed, or shortened if the field is too narrow for that. */
function hintFor(reach: number, { locale }: Wording): string {
  return reach.toLocaleString(
    locale,
    Math.abs(reach) < 1e6 ? { useGrouping: false } : { notation: 'compact' },
  );
}

/** A phone's number pad has no minus, and only the decimal mark of the phone's own language. */
function suitsNumberPad(least: unknown, wording: Wording): boolean {
  return typeof least === 'number' && least >= 0 && wording.number(0.5) === (0.5).toLocaleString();
}

const numberIn = (value: unknown): number | undefined =>
  typeof value === 'number' ? value : undefined;

class Range implements Widget {
  readonly root: HTMLElement;
  readonly needs: Needs;
  readonly caption: Caption;
  private readonly ends: Ends;
  private readonly misuse = element('p', { class: 'spomet-problem', lang: 'en', dir: 'ltr' });

  constructor(source: PageSource, { attribute, label = attribute }: RangeOptions) {
    this.caption = { attribute: nameOf('the attribute of a range', attribute), label };
    this.needs = { ranges: [attribute] };
    this.ends = new Ends(NUMBERS, ([min, max]) => source.refine(attribute, { min, max }));
    this.root = fieldset('range', label, this.ends.node, this.misuse);
    for (const input of this.ends.inputs) input.onkeydown = (event) => this.step(input, event);
  }

  show({ ranges, refinements, isCleared }: View, wording: Wording): void {
    const { attribute } = this.caption;
    const reach = [ranges[attribute]?.min, ranges[attribute]?.max];
    const bounds = boundsIn(refinements[attribute]).map(numberIn) as Pair;
    this.ends.show(bounds, wording, isCleared);
    this.ends.inputs.forEach((input, i) => {
      const hint = numberIn(reach[i]);
      input.placeholder = hint === undefined ? '' : hintFor(hint, wording);
      input.ariaValueNow = bounds[i]?.toString() ?? null;
      if (hint !== undefined) input.inputMode = suitsNumberPad(reach[0], wording) ? 'decimal' : '';
    });
    if (instantOf(reach[0]) === undefined) return;
    this.ends.node.hidden = true;
    setText(
      this.misuse,
      `${show(attribute)} holds dates; use spometDates or <spomet-dates> for it.`,
    );
  }

  destroy(): void {
    this.ends.destroy();
  }

  private step(input: HTMLInputElement, event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step) return;
    const wording = new Wording(input);
    const value = NUMBERS.read(input.value || '0', wording);
    if (Number.isNaN(value)) return;
    event.preventDefault();
    input.value = NUMBERS.write(Number((value + step).toPrecision(15)), wording);
    input.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

/** Puts two number fields into `host`. While they are empty, they show how far the matches reach. */
export function mountRange(host: Element, source: PageSource, options: RangeOptions): Mounted {
  return mount(host, source, new Range(source, options));
}
