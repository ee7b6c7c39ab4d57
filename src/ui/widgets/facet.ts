import { integerOf, nameOf } from '../../model/arguments';
import { loosely } from '../../model/loose-text';
import type { AttributeValue } from '../../types';
import { element, setChildren } from '../dom';
import { tickedIn } from '../search/refinements';
import type { Mounted, Needs, PageSource } from '../search/source';
import type { Wording } from '../words/wording';
import type { Caption } from './captions';
import { fieldset } from './parts/fieldset';
import { entriesOf, Tick, withTick } from './parts/ticks';
import { nameOfValue } from './parts/value-text';
import type { View } from './view';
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

interface Item {
  node: HTMLElement;
  tick: Tick;
}

class Facet implements Widget {
  readonly root: HTMLElement;
  readonly needs: Needs;
  readonly caption: Required<Caption>;
  private readonly source: PageSource;
  private readonly limit: number;
  private readonly finder = element('input', {
    class: 'spomet-control',
    type: 'search',
    dir: 'auto',
    autocomplete: 'off',
  });
  private readonly list = element('ul', { class: 'spomet-values' });
  private readonly none = element('p', { class: 'spomet-none', role: 'status' });
  private readonly toggle = element('button', { class: 'spomet-action', type: 'button' });
  private items = new Map<string, Item>();
  private isExpanded = false;
  /** Whether the next change is a tick of this facet's, after which its box keeps its text. */
  private hasTicked = false;
  private showAgain = (): void => {};

  constructor(
    source: PageSource,
    { attribute, label = attribute, limit = 8, format }: FacetOptions,
  ) {
    this.source = source;
    this.caption = {
      attribute: nameOf('the attribute of a facet', attribute),
      label,
      nameOf: (value, wording) => format?.(value) ?? nameOfValue(value, wording),
    };
    this.limit = integerOf('the limit of a facet', limit, 1);
    this.needs = { facets: [attribute] };
    this.root = fieldset('facet', label, this.finder, this.list, this.none, this.toggle);
    this.finder.oninput = () => this.showAgain();
    this.toggle.onclick = () => {
      this.isExpanded = !this.isExpanded;
      this.showAgain();
    };
  }

  show(view: View, wording: Wording): void {
    const { finder, toggle, limit, isExpanded, caption } = this;
    if (view.isCleared && !this.hasTicked) finder.value = '';
    this.hasTicked = false;
    this.showAgain = () => this.show({ ...view, isCleared: false }, wording);
    const entries = entriesOf(view, caption.attribute);
    const nameFor = (value: AttributeValue): string => caption.nameOf(value, wording);
    const sought = loosely(finder.value.trim());
    const found = entries.filter(
      ({ value }) => sought === '' || loosely(nameFor(value)).includes(sought),
    );
    // A value that has just been unticked stays while it has the focus.
    const shown = found.filter(
      ({ key, isTicked }, i) =>
        isExpanded || i < limit || isTicked || this.items.get(key)?.tick.hasFocus,
    );

    this.items = new Map(
      shown.map(({ key, value }) => [key, this.items.get(key) ?? this.newItem(value)]),
    );
    for (const entry of shown)
      this.items.get(entry.key)!.tick.show(nameFor(entry.value), entry, wording);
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

  private newItem(value: AttributeValue): Item {
    const { source, caption } = this;
    const tick = new Tick((isTicked) => {
      const ticked = tickedIn(source.getRefinements()[caption.attribute]);
      this.hasTicked = true;
      source.refine(caption.attribute, withTick(ticked, value, isTicked));
    });
    return { node: element('li', {}, tick.label), tick };
  }
}

/** Puts a checkbox for each value of an attribute into `host`, with its count. */
export function mountFacet(host: Element, source: PageSource, options: FacetOptions): Mounted {
  return mount(host, source, new Facet(source, options));
}
