import { assertString, listOf, objectOf } from '../../model/arguments';
import type { Sort } from '../../types';
import { element } from '../dom';
import { keysOf } from '../search/options';
import type { Mounted, PageSource, PageState } from '../search/source';
import type { Wording } from '../words/wording';
import { Select } from './parts/select';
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
  private readonly select: Select;

  constructor(source: PageSource, { choices, label }: SortOptions) {
    this.label = label;
    this.choices = listOf('choices', choices, choiceOf);
    this.select = new Select((at) => {
      source.setSort(this.choices[at]?.sort);
      source.setOffset(0);
    });
    this.root = element('label', { class: 'spomet spomet-sort' }, this.name, this.select.node);
  }

  show({ sort }: PageState, wording: Wording): void {
    const at = this.choices.findIndex((choice) => keyOf(choice.sort) === keyOf(sort));
    const labels = this.choices.map(({ label }) => label);
    this.name.textContent = this.label ?? wording.text('sortBy');
    this.select.show(labels, at, keyOf(sort) === '' ? wording.text('relevance') : '–');
  }
}

/** Puts a select of orders into `host`. */
export function mountSort(host: Element, source: PageSource, options: SortOptions): Mounted {
  return mount(host, source, new SortSelect(source, options));
}
