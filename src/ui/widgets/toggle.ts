import { nameOf } from '../../model/arguments';
import type { AttributeValue } from '../../types';
import { element } from '../dom';
import { tickedIn } from '../search/refinements';
import type { Mounted, PageSource } from '../search/source';
import { entriesOf, Tick, withTick } from './parts/ticks';
import { keyOf, nameOfValue } from './parts/value-text';
import { mount } from './widget';

export interface ToggleOptions {
  attribute: string;
  /** Default: the attribute's name. */
  label?: string;
  /** The value that a tick asks for. Default `true`. */
  value?: AttributeValue;
}

/** Puts one checkbox into `host`, which keeps only the records with a value. */
export function mountToggle(
  host: Element,
  source: PageSource,
  { attribute, label = attribute, value = true }: ToggleOptions,
): Mounted {
  nameOf('the attribute of a toggle', attribute);
  const tick = new Tick((isTicked) => {
    const ticked = tickedIn(source.getRefinements()[attribute]);
    source.refine(attribute, withTick(ticked, value, isTicked));
  });
  return mount(host, source, {
    root: element('div', { class: 'spomet spomet-toggle' }, tick.label),
    needs: { facets: [attribute] },
    caption: {
      attribute,
      label,
      nameOf: (each, wording) => (keyOf(each) === keyOf(value) ? '' : nameOfValue(each, wording)),
    },
    show(view, wording) {
      const entry = entriesOf(view, attribute).find(({ key }) => key === keyOf(value));
      tick.show(label, entry ?? { count: 0, isTicked: false }, wording);
      tick.count.hidden = !(attribute in view.facets);
    },
  });
}
