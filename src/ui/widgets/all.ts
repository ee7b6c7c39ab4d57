// Elements and templates get their options untyped, and often as strings. A new widget is added here.

import { invalid } from '../../model/errors';
import type { Mounted, PageSource } from '../search/source';
import { type AutocompleteOptions, mountAutocomplete } from './autocomplete';
import { mountSearchBox } from './box';
import { type FacetOptions, mountFacet } from './facet';
import { mountPalette } from './palette';
import type { Href } from './parts/href';
import { mountRange } from './range';
import { mountResults, type ResultsOptions } from './results';
import { mountSort, type SortChoice } from './sort';

export type Given = Record<string, unknown>;

interface Kind {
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

/** An element may get them after it is on the page, or as JSON in an attribute. */
function choices(value: unknown = []): SortChoice[] {
  try {
    return typeof value === 'string' ? JSON.parse(value) : (value as SortChoice[]);
  } catch {
    throw invalid('choices', 'a list of { label, sort }, or its JSON', value);
  }
}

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

export const WIDGETS = {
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
        attribute: given.attribute as string,
        label: text(given.label),
        limit: count(given.limit),
        format: callback<FacetOptions['format']>(given.format),
      }),
  },
  range: {
    options: ['attribute', 'label'],
    mount: (host, source, given) =>
      mountRange(host, source, { attribute: given.attribute as string, label: text(given.label) }),
  },
  sort: {
    options: ['choices', 'label'],
    mount: (host, source, given) =>
      mountSort(host, source, { choices: choices(given.choices), label: text(given.label) }),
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
} satisfies Record<string, Kind>;

export type WidgetName = keyof typeof WIDGETS;
