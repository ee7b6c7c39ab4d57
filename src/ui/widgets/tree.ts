import { nameOf } from '../../model/arguments';
import { lineOf } from '../../model/branch-line';
import { element, setChildren } from '../dom';
import { tickedIn } from '../search/refinements';
import type { Mounted, Needs, PageSource } from '../search/source';
import type { Wording } from '../words/wording';
import type { Caption } from './captions';
import { fieldset } from './parts/fieldset';
import { entriesOf, Tick } from './parts/ticks';
import type { View } from './view';
import { mount, type Widget } from './widget';

export interface TreeOptions {
  attribute: string;
  /** Default: the attribute's name. */
  label?: string;
  /** What stands between the parts of a value. Default `' > '`. */
  separator?: string;
}

interface Branch {
  node: HTMLElement;
  tick: Tick;
  children: HTMLElement;
}

const isString = (value: unknown): value is string => typeof value === 'string';

/** A ticked branch shows its children. Ticking one of them narrows the search to it, and unticking widens it again. */
class Tree implements Widget {
  readonly root: HTMLElement;
  readonly needs: Needs;
  readonly caption: Caption;
  private readonly source: PageSource;
  private readonly separator: string;
  private readonly list = element('ul', { class: 'spomet-branches' });
  /** By path. */
  private branches = new Map<string, Branch>();

  constructor(
    source: PageSource,
    { attribute, label = attribute, separator = ' > ' }: TreeOptions,
  ) {
    this.source = source;
    this.separator = nameOf('the separator of a tree', separator);
    this.caption = { attribute: nameOf('the attribute of a tree', attribute), label };
    this.needs = { facets: [{ attribute, separator }] };
    this.root = fieldset('tree', label, this.list);
  }

  show(view: View, wording: Wording): void {
    const entries = entriesOf(view, this.caption.attribute);
    const counts = new Map(entries.map(({ value, count }) => [value, count]));
    const ticked = tickedIn(view.refinements[this.caption.attribute]).filter(isString);
    const open = new Set(ticked.flatMap((path) => this.lineOf(path)));
    const paths = [...new Set([...counts.keys(), ...open])].filter(isString);
    const old = this.branches;
    this.branches = new Map();

    const fill = (list: HTMLElement, parent: string | undefined): void => {
      const isShown = parent === undefined || open.has(parent);
      const own = paths.filter((path) => isShown && this.parentOf(path) === parent);
      const nodes = own.map((path) => {
        const branch = old.get(path) ?? this.newBranch(path);
        const isTicked = ticked.includes(path);
        const name = path.split(this.separator).at(-1) || '–';
        this.branches.set(path, branch);
        branch.tick.show(name, { count: counts.get(path) ?? 0, isTicked }, wording);
        branch.tick.checkbox.indeterminate = open.has(path) && !isTicked;
        fill(branch.children, path);
        return branch.node;
      });
      setChildren(list, nodes);
      list.hidden = nodes.length === 0;
    };
    fill(this.list, undefined);
    this.root.hidden = this.list.hidden;
  }

  /** A path and its ancestors, from the top down. */
  private lineOf(path: string): string[] {
    return [...lineOf(path, this.separator)];
  }

  private parentOf(path: string): string | undefined {
    return this.lineOf(path).at(-2);
  }

  private newBranch(path: string): Branch {
    const tick = new Tick((isTicked) => this.choose(path, isTicked));
    const children = element('ul', {});
    return { node: element('li', {}, tick.label, children), tick, children };
  }

  private choose(path: string, isTicked: boolean): void {
    const { source, caption } = this;
    const isUnder = (one: string, other: string): boolean => this.lineOf(one).includes(other);
    const others = tickedIn(source.getRefinements()[caption.attribute])
      .filter(isString)
      .filter((each) => !isUnder(each, path) && !isUnder(path, each));
    const parent = this.parentOf(path);
    const widens = parent !== undefined && !others.some((each) => isUnder(each, parent));
    if (isTicked) others.push(path);
    else if (widens) others.push(parent);
    source.refine(caption.attribute, others);
  }
}

/** Puts checkboxes for values such as "Food > Cafe" into `host`, as a tree with counts. */
export function mountTree(host: Element, source: PageSource, options: TreeOptions): Mounted {
  return mount(host, source, new Tree(source, options));
}
