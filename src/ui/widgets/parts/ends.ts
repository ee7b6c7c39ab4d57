import { element, setText } from '../../dom';
import type { Wording, WordKey } from '../../words/wording';
import { problemLine } from './fieldset';

/** The first digits of a number are a bound that nobody means, so this is longer than for words. */
const TYPING_MILLIS = 500;

export type Pair = [min: number | undefined, max: number | undefined];

/** How the fields' texts stand for numbers. */
export interface Scale {
  attributes: Record<string, string>;
  names: [min: WordKey, max: WordKey];
  /** Gives `NaN` for a text that it cannot read. */
  read(text: string, wording: Wording): number;
  write(value: number, wording: Wording): string;
  /** What to say of such a text, and of ends in the wrong order. */
  unreadable(wording: Wording): string;
  reversed: WordKey;
}

let pairs = 0;

/** The two fields of a range. What is wrong with them is said under them, and is not applied. */
export class Ends {
  readonly node: HTMLElement;
  readonly inputs: HTMLInputElement[];
  private readonly scale: Scale;
  private readonly onChange: (ends: Pair) => void;
  private readonly names = [element('span', {}), element('span', {})];
  private readonly problem = problemLine();
  /** As last seen or set, to tell the app's refinement from these fields' own. */
  private ends: Pair = [undefined, undefined];
  private wording: Wording | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(scale: Scale, onChange: (ends: Pair) => void) {
    this.scale = scale;
    this.onChange = onChange;
    this.problem.id = `spomet-problem-${++pairs}`;
    const shared = { class: 'spomet-control', 'aria-describedby': this.problem.id };
    this.inputs = this.names.map(() => element('input', { ...shared, ...scale.attributes }));
    const labels = this.names.map((name, i) => element('label', {}, name, this.inputs[i]));
    this.node = element(
      'div',
      {},
      element('div', { class: 'spomet-ends' }, ...labels),
      this.problem,
    );
    this.node.addEventListener('keydown', ({ key }) => key === 'Enter' && this.apply());
    // A message that came as the focus leaves would move what the user is clicking on.
    for (const type of ['input', 'focusout']) {
      this.node.addEventListener(type, () => {
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.apply(), TYPING_MILLIS);
      });
    }
  }

  /** What the user has typed stays, unless the ends or the language have changed, or `isReset` says so. */
  show(ends: Pair, wording: Wording, isReset: boolean): void {
    const isAnew = wording.locale !== this.wording?.locale;
    const isChanged = ends.some((end, i) => end !== this.ends[i]);
    this.wording = wording;
    this.names.forEach((name, i) => setText(name, wording.text(this.scale.names[i])));
    if (!isAnew && !isChanged && !(isReset && !this.node.matches(':focus-within'))) return;
    this.ends = ends;
    ends.forEach((end, i) => {
      this.inputs[i].value = end === undefined ? '' : this.scale.write(end, wording);
    });
    this.check();
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.wording = undefined;
  }

  /** Gives the fields' ends if they make sense, and else says why not. */
  private check(): Pair | undefined {
    const { scale, inputs } = this;
    const wording = this.wording!;
    const ends = inputs.map(({ value, validity }) => {
      if (validity.badInput) return NaN;
      return value.trim() === '' ? undefined : scale.read(value, wording);
    }) as Pair;
    const isReversed = (ends[0] ?? -Infinity) > (ends[1] ?? Infinity);
    let problem = isReversed ? wording.text(scale.reversed) : '';
    if (ends.some(Number.isNaN)) problem = scale.unreadable(wording);
    setText(this.problem, problem);
    inputs.forEach((input, i) => {
      input.setAttribute('aria-invalid', `${isReversed || Number.isNaN(ends[i])}`);
    });
    return problem ? undefined : ends;
  }

  private apply(): void {
    clearTimeout(this.timer);
    const ends = this.wording && this.check();
    if (!ends || ends.every((end, i) => end === this.ends[i])) return;
    this.ends = ends;
    this.onChange(ends);
  }
}
