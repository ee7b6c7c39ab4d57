import { element, parkFocus, setChildren, setText } from '../dom';
import {
  boundsIn,
  type Chosen,
  isCircle,
  refinedAttributes,
  tickedIn,
} from '../search/refinements';
import type { Mounted, PageSource } from '../search/source';
import { writeNumber } from '../words/numbers';
import type { Wording } from '../words/wording';
import { type Caption, captionsOf } from './captions';
import { daysIn } from './parts/days';
import { nameOfPoint, nameOfRadius } from './parts/distances';
import { withTick } from './parts/ticks';
import { keyOf, nameOfValue, textOf } from './parts/value-text';
import type { View } from './view';
import { mount, type Widget } from './widget';

/** One thing that the user has chosen. */
interface Chip {
  key: string;
  name: string;
  /** What remains of the attribute's refinement without it. */
  without(chosen: Chosen): Chosen;
}

function nameOfRange(chosen: Chosen, { timeZone }: View, wording: Wording): string {
  const { locale } = wording;
  const days = daysIn(chosen, timeZone);
  const [min, max] = boundsIn(chosen).map((bound, i) => {
    if (bound === undefined) return undefined;
    if (typeof bound === 'number') return writeNumber(bound, locale);
    if (days[i] === undefined) return textOf(bound);
    return new Date(days[i]).toLocaleDateString(locale, { dateStyle: 'medium', timeZone: 'UTC' });
  });
  if (min === undefined) return `≤ ${max}`;
  if (max === undefined) return `≥ ${min}`;
  return min === max ? min : `${min} – ${max}`;
}

function chipsOf({ attribute, nameOf }: Caption, view: View, wording: Wording): Chip[] {
  const chosen = view.refinements[attribute];
  if (Array.isArray(chosen)) {
    return chosen.map((value) => ({
      key: keyOf(value),
      name: (nameOf ?? nameOfValue)(value, wording),
      without: (now) => withTick(tickedIn(now), value, false),
    }));
  }
  const whole = (name: string): Chip[] => [{ key: '', name, without: () => undefined }];
  if (!isCircle(chosen)) return whole(nameOfRange(chosen, view, wording));
  if (chosen.within === undefined) return whole(nameOfPoint(chosen.point, wording));
  return whole(nameOf?.(chosen.within, wording) ?? nameOfRadius(chosen.within, wording));
}

interface Item {
  node: HTMLElement;
  button: HTMLElement;
  text: HTMLElement;
}

function newItem(): Item {
  const text = element('span', { dir: 'auto' });
  const cross = element('span', { 'aria-hidden': 'true' }, '×');
  const button = element('button', { class: 'spomet-chip', type: 'button' }, text, cross);
  return { node: element('li', {}, button), button, text };
}

class Chips implements Widget {
  private readonly list = element('ul', {});
  readonly root = element('div', { class: 'spomet spomet-chips' }, this.list);
  private readonly source: PageSource;
  private items = new Map<string, Item>();

  constructor(source: PageSource) {
    this.source = source;
  }

  watch(redraw: () => void): () => void {
    return captionsOf(this.source).watch(redraw);
  }

  show(view: View, wording: Wording): void {
    const { source, list, items: old } = this;
    const focused = [...old.values()].findIndex(({ button }) => button.matches(':focus'));
    this.items = new Map();
    for (const attribute of refinedAttributes(view.refinements)) {
      const caption = captionsOf(source).of(attribute);
      for (const { key, name, without } of chipsOf(caption, view, wording)) {
        const id = JSON.stringify([attribute, key]);
        const item = old.get(id) ?? newItem();
        const text = name === '' ? caption.label : `${caption.label}: ${name}`;
        setText(item.text, text);
        item.button.ariaLabel = wording.text('remove', { name: text });
        item.button.onclick = () =>
          source.refine(attribute, without(source.getRefinements()[attribute]));
        this.items.set(id, item);
      }
    }
    const items = [...this.items.values()];
    setChildren(
      list,
      items.map(({ node }) => node),
    );
    list.ariaLabel = wording.text('filters');
    list.hidden = items.length === 0;
    if (focused < 0 || list.matches(':focus-within')) return;
    // The keyboard goes on from the chip that has taken the removed one's place.
    const next = items[focused] ?? items.at(-1);
    if (next) next.button.focus();
    else parkFocus(this.root);
  }
}

/** Puts the active refinements into `host`, each as a button that removes it. */
export function mountChips(host: Element, source: PageSource): Mounted {
  return mount(host, source, new Chips(source));
}
