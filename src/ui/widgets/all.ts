// Elements and templates get their options untyped, and often as strings. A new widget is added here.

import { invalid } from '../../model/errors';
import type { Mounted, PageSource } from '../search/source';
import { type AutocompleteOptions, mountAutocomplete } from './autocomplete';
import { mountSearchBox } from './box';
import { mountChips } from './chips';
import { mountDates } from './dates';
import { type FacetOptions, mountFacet } from './facet';
import { mountFilters } from './filters';
import { mountNear, type NearOptions } from './near';
import { mountPalette } from './palette';
import type { Href } from './parts/href';
import { mountRange } from './range';
import { mountResults, type ResultsOptions } from './results';
import { mountSort, type SortChoice } from './sort';
import { mountToggle, type ToggleOptions } from './toggle';
import { mountTree } from './tree';

export type Given = Record<string, unknown>;

export interface Kind {
  options: string[];
  mount(host: Element, source: PageSource, given: Given): Mounted;
}

const text = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;
const isOn = (value: unknown): boolean => value !== false && value !== 'false';
const count = (value: unknown): number | undefined =>
  value === undefined ? undefined : Number(value);
const callback = <T>(value: unknown): T | undefined =>
  typeof value === 'function' ? (value as T) : undefined;
const href = (value: unknown): Href | undefined => text(value) ?? callback(value);

/** An element may get a list or an object as JSON in an attribute. */
export function parsed<T>(name: string, value: unknown): T | undefined {
  try {
    return typeof value === 'string' ? JSON.parse(value) : ((value ?? undefined) as T);
  } catch {
    throw invalid(name, 'a list, or its JSON', value);
  }
}

/** What every widget takes that refines one attribute. */
const refiner = (given: Given): { attribute: string; label?: string } => ({
  attribute: given.attribute as string,
  label: text(given.label),
});

const AUTOCOMPLETE_OPTIONS = ['href', 'placeholder', 'limit', 'group', 'format', 'row'];

function autocompleteOptions(given: Given): AutocompleteOptions {
  return {
    href: href(given.href),
    placeholder: text(given.placeholder),
    limit: count(given.limit),
    group: (given.group ?? undefined) as string | undefined,
    format: callback(given.format),
    row: callback(given.row),
  };
}

export const WIDGETS: Record<string, Kind> = {
  search: {
    options: ['placeholder', 'buttonText', 'fieldSizeClass', 'instant', 'suggestions'],
    mount: (host, source, given) =>
      mountSearchBox(host, source, {
        placeholder: text(given.placeholder),
        buttonText: text(given.buttonText),
        fieldSizeClass: text(given.fieldSizeClass),
        instant: isOn(given.instant),
        suggestions: isOn(given.suggestions),
      }),
  },
  results: {
    options: ['href', 'paging', 'row'],
    mount: (host, source, given) =>
      mountResults(host, source, {
        href: href(given.href),
        paging: text(given.paging) as ResultsOptions['paging'],
        row: callback(given.row),
      }),
  },
  facet: {
    options: ['attribute', 'label', 'limit', 'format'],
    mount: (host, source, given) =>
      mountFacet(host, source, {
        ...refiner(given),
        limit: count(given.limit),
        format: callback<FacetOptions['format']>(given.format),
      }),
  },
  range: {
    options: ['attribute', 'label'],
    mount: (host, source, given) => mountRange(host, source, refiner(given)),
  },
  dates: {
    options: ['attribute', 'label'],
    mount: (host, source, given) => mountDates(host, source, refiner(given)),
  },
  toggle: {
    options: ['attribute', 'label', 'value'],
    mount: (host, source, given) =>
      mountToggle(host, source, {
        ...refiner(given),
        value: given.value as ToggleOptions['value'],
      }),
  },
  tree: {
    options: ['attribute', 'label', 'separator'],
    mount: (host, source, given) =>
      mountTree(host, source, { ...refiner(given), separator: text(given.separator) }),
  },
  near: {
    options: ['attribute', 'label', 'point', 'radii', 'unit'],
    mount: (host, source, given) =>
      mountNear(host, source, {
        ...refiner(given),
        point: parsed('point', given.point),
        radii: parsed('radii', given.radii),
        unit: text(given.unit) as NearOptions['unit'],
      }),
  },
  chips: { options: [], mount: mountChips },
  filters: {
    options: ['label', 'breakpoint'],
    mount: (host, source, given) =>
      mountFilters(host, source, { label: text(given.label), breakpoint: count(given.breakpoint) }),
  },
  sort: {
    options: ['choices', 'label'],
    mount: (host, source, given) =>
      mountSort(host, source, {
        // An element may get them after it is on the page.
        choices: parsed<SortChoice[]>('choices', given.choices) ?? [],
        label: text(given.label),
      }),
  },
  autocomplete: {
    options: AUTOCOMPLETE_OPTIONS,
    mount: (host, source, given) => mountAutocomplete(host, source, autocompleteOptions(given)),
  },
  palette: {
    options: [...AUTOCOMPLETE_OPTIONS, 'buttonText'],
    mount: (host, source, given) =>
      mountPalette(host, source, {
        ...autocompleteOptions(given),
        buttonText: text(given.buttonText),
      }),
  },
};
