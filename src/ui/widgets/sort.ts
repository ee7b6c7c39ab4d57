import { assertString, listOf, objectOf } from '../../model/arguments';
import type { Sort } from '../../types';
import { element } from '../dom';
import { keysOf } from '../search/options';
import type { Mounted, PageSource, PageState } from '../search/source';
import type { Wording } from '../words/wording';
import { mount, type Widget } from './widget';

export interface SortChoice {
  label: string;
  /** Left out, it is the default order. */
  sort?: Sort;
}

export interface SortOptions {
  choices: SortChoice[];
  /** Default: "Sort by", in the page's language. */
  label?: string;
}

/** Ties go by score anyway, so a sort that ends with it equals one that does not. */
function keyOf(sort: Sort | undefined): string {
  return keysOf(sort)
    .join(' ')
    .replace(/(^| )score,-1$/, '');
}

function choiceOf(name: string, value: unknown): SortChoice {
  const { label, sort } = objectOf(name, value);
  if (sort !== undefined) objectOf(`${name}.sort`, sort);
  return { label: assertString(`${name}.label`, label), sort: sort as Sort | undefined };
}

class SortSelect implements Widget {
  readonly root: HTMLElement;
  private readonly label: string | undefined;
  private readonly choices: SortChoice[];
  private readonly name = element('span', {});
  private readonly select = element('select', { class: 'spomet-control' });
  /** It stands for an order that is none of the choices, and is listed only while that is in force. */
  private readonly other = element('option', {});

  constructor(source: PageSource, { choices, label }: SortOptions) {
    this.label = label;
    this.choices = listOf('choices', choices, choiceOf);
    this.select.append(...this.choices.map((choice) => element('option', {}, choice.label)));
    this.root = element('label', { class: 'spomet spomet-sort' }, this.name, this.select);
    this.select.onchange = () => {
      source.setSort(this.choices[this.select.selectedIndex]?.sort);
      source.setOffset(0);
    };
  }

  show({ sort }: PageState, wording: Wording): void {
    const at = this.choices.findIndex((choice) => keyOf(choice.sort) === keyOf(sort));
    this.name.textContent = this.label ?? wording.text('sortBy');
    this.other.textContent = keyOf(sort) === '' ? wording.text('relevance') : '–';
    if (at < 0) this.select.append(this.other);
    else this.other.remove();
    this.select.selectedIndex = at < 0 ? this.choices.length : at;
  }
}

/** Puts a select of orders into `host`. */
export function mountSort(host: Element, source: PageSource, options: SortOptions): Mounted {
  return mount(host, source, new SortSelect(source, options));
}
