import { integerOf, nameOf } from '../../model/arguments';
import { loosely } from '../../model/loose-text';
import type { AttributeValue } from '../../types';
import { element, setChildren } from '../dom';
import type { Mounted, Needs, PageSource, PageState } from '../search/source';
import type { Wording } from '../words/wording';
import { keyOf, nameOfValue } from './parts/value-text';
import { mount, type Widget } from './widget';

export interface FacetOptions {
  attribute: string;
  /** Default: the attribute's name. */
  label?: string;
  /** How many values are shown before "show more". Default 8. */
  limit?: number;
  /** What to show for a value, such as a name for an id. */
  format?: (value: AttributeValue) => string;
}

interface Entry {
  key: string;
  value: AttributeValue;
  count: number;
  isTicked: boolean;
}

interface Item {
  node: HTMLElement;
  checkbox: HTMLInputElement;
  name: HTMLElement;
  count: HTMLElement;
}

class Facet implements Widget {
  readonly root: HTMLElement;
  readonly needs: Needs;
  private readonly source: PageSource;
  private readonly attribute: string;
  private readonly limit: number;
  private readonly format: FacetOptions['format'];
  private readonly finder = element('input', {
    class: 'spomet-control',
    type: 'search',
    autocomplete: 'off',
  });
  private readonly list = element('ul', { class: 'spomet-values' });
  private readonly none = element('p', { class: 'spomet-none', role: 'status' });
  private readonly toggle = element('button', { class: 'spomet-action', type: 'button' });
  private items = new Map<string, Item>();
  private isExpanded = false;
  private showAgain = (): void => {};

  constructor(
    source: PageSource,
    { attribute, label = attribute, limit = 8, format }: FacetOptions,
  ) {
    this.source = source;
    this.attribute = nameOf('the attribute of a facet', attribute);
    this.limit = integerOf('the limit of a facet', limit, 1);
    this.format = format;
    this.needs = { facets: [attribute] };
    const legend = element('legend', {}, label);
    this.root = element(
      'fieldset',
      { class: 'spomet spomet-facet' },
      legend,
      this.finder,
      this.list,
      this.none,
      this.toggle,
    );
    this.finder.oninput = () => this.showAgain();
    this.toggle.onclick = () => {
      this.isExpanded = !this.isExpanded;
      this.showAgain();
    };
  }

  show(state: PageState, wording: Wording): void {
    const { finder, toggle, limit, isExpanded } = this;
    this.showAgain = () => this.show(state, wording);
    const entries = this.entriesOf(state);
    const nameFor = (value: AttributeValue): string =>
      this.format?.(value) ?? nameOfValue(value, wording);
    const sought = loosely(finder.value.trim());
    const found = entries.filter(
      ({ value }) => sought === '' || loosely(nameFor(value)).includes(sought),
    );
    // A value that has just been unticked stays while it has the focus.
    const shown = found.filter(
      ({ key, isTicked }, i) =>
        isExpanded || i < limit || isTicked || this.items.get(key)?.checkbox.matches(':focus'),
    );

    this.items = new Map(
      shown.map(({ key, value }) => [key, this.items.get(key) ?? this.newItem(value)]),
    );
    for (const { key, value, count, isTicked } of shown) {
      const item = this.items.get(key)!;
      item.checkbox.checked = isTicked;
      item.name.textContent = nameFor(value);
      item.count.textContent = wording.number(count);
    }
    setChildren(
      this.list,
      Array.from(this.items.values(), ({ node }) => node),
    );
    this.root.hidden = entries.length === 0;
    finder.hidden = entries.length <= limit && finder.value === '';
    finder.placeholder = wording.text('findValue');
    finder.setAttribute('aria-label', finder.placeholder);
    this.none.textContent = found.length === 0 ? wording.text('noResults') : '';
    toggle.hidden = found.length <= limit;
    toggle.textContent = wording.text(isExpanded ? 'showLess' : 'showMore');
    toggle.setAttribute('aria-expanded', `${isExpanded}`);
  }

  /** A ticked value is listed also before the answer has it, and when the search has failed. */
  private entriesOf({ facets, refinements }: PageState): Entry[] {
    const [counted, chosen] = [facets[this.attribute], refinements[this.attribute]];
    const entries = new Map<string, Entry>();
    for (const { value, count } of Array.isArray(counted) ? counted : []) {
      entries.set(keyOf(value), { key: keyOf(value), value, count, isTicked: false });
    }
    for (const value of Array.isArray(chosen) ? chosen : []) {
      const key = keyOf(value);
      entries.set(key, { key, value, count: entries.get(key)?.count ?? 0, isTicked: true });
    }
    return [...entries.values()];
  }

  private newItem(value: AttributeValue): Item {
    const checkbox = element('input', { type: 'checkbox' });
    const name = element('span', { class: 'spomet-value', dir: 'auto' });
    const count = element('span', { class: 'spomet-count' });
    checkbox.onchange = () => {
      const chosen = this.source.getRefinements()[this.attribute];
      const others = Array.isArray(chosen)
        ? chosen.filter((each) => keyOf(each) !== keyOf(value))
        : [];
      this.source.refine(this.attribute, checkbox.checked ? [...others, value] : others);
    };
    const node = element('li', {}, element('label', {}, checkbox, name, ' ', count));
    return { node, checkbox, name, count };
  }
}

/** Puts a checkbox for each value of an attribute into `host`, with its count. */
export function mountFacet(host: Element, source: PageSource, options: FacetOptions): Mounted {
  return mount(host, source, new Facet(source, options));
}
