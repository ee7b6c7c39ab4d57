import { EJSON } from 'meteor/ejson';
import { ReactiveVar } from 'meteor/reactive-var';
import { Tracker } from 'meteor/tracker';
import { objectOf } from '../../model/arguments';
import type { Base, Refinements, SearchOptions, Selector, Sort } from '../../types';
import { withRefinement } from '../../ui/search/refinements';
import { selectorForServer } from './values';

/** A reactive value that changes only when its contents do. */
export function reactive<T>(value: T): ReactiveVar<T> {
  const contentsOf = (each: T): string => EJSON.stringify(selectorForServer([each]) as never);
  return new ReactiveVar<T>(value, (a, b) => contentsOf(a) === contentsOf(b));
}

export function peek<T>(variable: ReactiveVar<T>): T {
  return Tracker.nonreactive(() => variable.get());
}

/** The setters and getters of a search. The server checks the values, and `error()` tells. */
export abstract class SearchSettings {
  /** How many results `loadMore` has asked for, in place of `limit`. */
  protected readonly shown = reactive<number | undefined>(undefined);
  /** What the last `setOptions` has set. */
  private readonly given = reactive<SearchOptions>({});
  /** What the other setters have set. It stands above `given`. */
  private readonly overrides = reactive<SearchOptions>({});

  setSort(sort: Sort | undefined): void {
    this.set({ sort });
  }

  getSort(): Sort | undefined {
    return this.options().sort;
  }

  setLimit(limit: number | undefined): void {
    this.shown.set(undefined);
    this.set({ limit });
  }

  getLimit(): number | undefined {
    return this.options().limit;
  }

  setOffset(offset: number): void {
    this.shown.set(undefined);
    this.set({ offset });
  }

  getOffset(): number {
    return this.options().offset ?? 0;
  }

  setIndexNames(indexNames: string[] | undefined): void {
    this.set({ indexNames });
  }

  getIndexNames(): string[] | undefined {
    return this.options().indexNames;
  }

  setFilter(filter: Selector | undefined): void {
    this.set({ filter });
  }

  getFilter(): Selector | undefined {
    return this.options().filter;
  }

  setExcludes(excludes: Base[] | undefined): void {
    this.set({ excludes });
  }

  getExcludes(): Base[] | undefined {
    return this.options().excludes;
  }

  refine(attribute: string, chosen: Refinements[string] | undefined): void {
    const refinements = Tracker.nonreactive(() => this.getRefinements());
    this.set({ refine: withRefinement(refinements, attribute, chosen) });
    this.setOffset(0);
  }

  getRefinements(): Refinements {
    return this.options().refine ?? {};
  }

  clearRefinements(): void {
    this.set({ refine: undefined });
    this.setOffset(0);
  }

  setOptions(options: SearchOptions): void {
    const given = EJSON.clone(objectOf('the options', options));
    this.overrides.set(
      Object.fromEntries(Object.entries(peek(this.overrides)).filter(([name]) => !(name in given))),
    );
    this.given.set(given);
    this.changed();
  }

  getOptions(): SearchOptions {
    return EJSON.clone(this.given.get());
  }

  /** All options in force, without those that were set to `undefined` or `null`. */
  protected options(): SearchOptions {
    const all = Object.entries({ ...this.given.get(), ...this.overrides.get() });
    return EJSON.clone(
      Object.fromEntries(all.filter(([, value]) => value !== undefined && value !== null)),
    );
  }

  protected abstract changed(): void;

  protected set(option: SearchOptions): void {
    // `null` and not `undefined`, which would not count as a change from "not set".
    const [[name, value]] = Object.entries(option);
    this.overrides.set({ ...peek(this.overrides), [name]: EJSON.clone(value) ?? null });
    this.changed();
  }
}
