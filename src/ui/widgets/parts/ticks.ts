import type { AttributeValue } from '../../../types';
import { element, setText } from '../../dom';
import { tickedIn } from '../../search/refinements';
import type { PageState } from '../../search/source';
import type { Wording } from '../../words/wording';
import { keyOf } from './value-text';

/** A value of an attribute, as a checkbox stands for it. */
export interface Entry {
  key: string;
  value: AttributeValue;
  count: number;
  isTicked: boolean;
}

/** A ticked value is listed also before the answer has it, and when the search has failed. */
export function entriesOf({ facets, refinements }: PageState, attribute: string): Entry[] {
  const counted = facets[attribute];
  const entries = new Map<string, Entry>();
  for (const { value, count } of Array.isArray(counted) ? counted : []) {
    entries.set(keyOf(value), { key: keyOf(value), value, count, isTicked: false });
  }
  for (const value of tickedIn(refinements[attribute])) {
    const key = keyOf(value);
    entries.set(key, { key, value, count: entries.get(key)?.count ?? 0, isTicked: true });
  }
  return [...entries.values()];
}

export function withTick(
  ticked: AttributeValue[],
  value: AttributeValue,
  isTicked: boolean,
): AttributeValue[] {
  const others = ticked.filter((each) => keyOf(each) !== keyOf(value));
  return isTicked ? [...others, value] : others;
}

/** A checkbox with a value's name and count. */
export class Tick {
  readonly checkbox = element('input', { type: 'checkbox' });
  private readonly name = element('span', { class: 'spomet-value', dir: 'auto' });
  readonly count = element('span', { class: 'spomet-count' });
  readonly label = element(
    'label',
    { class: 'spomet-tick' },
    this.checkbox,
    this.name,
    ' ',
    this.count,
  );

  constructor(onChange: (isTicked: boolean) => void) {
    this.checkbox.onchange = () => onChange(this.checkbox.checked);
  }

  get hasFocus(): boolean {
    return this.checkbox.matches(':focus');
  }

  show(
    name: string,
    { count, isTicked }: Pick<Entry, 'count' | 'isTicked'>,
    wording: Wording,
  ): void {
    this.checkbox.checked = isTicked;
    setText(this.name, name);
    setText(this.count, wording.number(count));
  }
}
