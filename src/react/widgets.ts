import {
  createElement,
  Fragment,
  type ReactElement,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import { invalid } from '../model/errors';
import type { SearchResult } from '../types';
import {
  type AutocompleteOptions,
  type BoxOptions,
  type DatesOptions,
  type FacetOptions,
  type FiltersOptions,
  mountAutocomplete,
  mountChips,
  mountDates,
  type Mounted,
  mountFacet,
  mountFilters,
  mountNear,
  mountPalette,
  mountRange,
  mountResults,
  mountSearchBox,
  mountSort,
  mountToggle,
  mountTree,
  type NearOptions,
  type PageSource,
  type PaletteOptions,
  type RangeOptions,
  type ResultsOptions,
  type RowRenderer,
  type SortOptions,
  type ToggleOptions,
  type TreeOptions,
} from '../ui/exports';

export interface WidgetProps {
  /** A search, or what `useSearch` gives. In Meteor it defaults to `Spomet.defaultSearch`. */
  search?: PageSource | { search: PageSource };
  className?: string;
}

/** A widget's options, with a row that React draws. */
type WithRow<Options> = Omit<Options, 'row'> & {
  /** Draws a row in place of the default one. */
  row?: (result: SearchResult) => ReactNode;
};

export type ResultsProps = WithRow<ResultsOptions>;

type Component<Options> = (props: Options & WidgetProps) => ReactElement;

export interface Components {
  SpometSearch: Component<BoxOptions>;
  SpometResults: Component<ResultsProps>;
  SpometFacet: Component<FacetOptions>;
  SpometRange: Component<RangeOptions>;
  SpometDates: Component<DatesOptions>;
  SpometToggle: Component<ToggleOptions>;
  SpometTree: Component<TreeOptions>;
  SpometNear: Component<NearOptions>;
  SpometChips: Component<object>;
  SpometFilters: Component<FiltersOptions & { children?: ReactNode }>;
  SpometSort: Component<SortOptions>;
  SpometAutocomplete: Component<WithRow<AutocompleteOptions>>;
  SpometPalette: Component<WithRow<PaletteOptions>>;
}

type Fallback = () => PageSource | undefined;

interface Row {
  key: number;
  result: SearchResult;
  item: HTMLElement;
}

/** The same options, with each function replaced by one that calls its latest version. */
function throughRef<Options>(options: { current: Record<string, unknown> }): Options {
  const entries = Object.entries(options.current).map(([name, value]) => {
    const latest = (...args: unknown[]): unknown =>
      (options.current[name] as typeof latest)(...args);
    return [name, typeof value === 'function' ? latest : value];
  });
  return Object.fromEntries(entries);
}

/** The element that a widget draws itself into. It is mounted anew only when an option's contents change. */
function useWidget<Options>(
  mount: (host: Element, source: PageSource, options: Options) => Mounted,
  { search, className, ...options }: Options & WidgetProps,
  fallback: Fallback,
  content?: ReactElement,
): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const mounted = useRef<Mounted | undefined>(undefined);
  const latest = useRef(options);
  const given = search && ('watch' in search ? search : search.search);
  const contents = JSON.stringify(options, (_, value: unknown) =>
    typeof value === 'function' ? 'function' : value,
  );
  useEffect(() => void (latest.current = options));
  useEffect(() => {
    const source = given ?? fallback();
    if (!source) throw invalid('the prop search', 'a search, such as that of useSearch', source);
    mounted.current = mount(host.current!, source, throughRef(latest));
    return () => mounted.current?.destroy();
  }, [mount, given, contents, fallback]);
  const { format } = options as Pick<FacetOptions, 'format'>;
  useEffect(() => format && mounted.current?.redraw(), [format]);
  return createElement('div', { ref: host, className }, content);
}

/** The list owns its items, and React draws an app's rows into them through portals. */
function useWithRows<Options>(
  mount: (host: Element, source: PageSource, options: Options) => Mounted,
  { row, ...props }: WithRow<Options> & WidgetProps,
  fallback: Fallback,
): ReactElement {
  const [rows, setRows] = useState<Row[]>([]);
  const keys = useRef(0);
  const addRow: RowRenderer = (result, item) => {
    const key = keys.current++;
    setRows((others) => [...others, { key, result, item }]);
    return {
      update: (next) =>
        setRows((all) => all.map((each) => (each.key === key ? { ...each, result: next } : each))),
      destroy: () => setRows((all) => all.filter((each) => each.key !== key)),
    };
  };
  const options: object = { ...props, row: row && addRow };
  const list = useWidget(mount, options as Options & WidgetProps, fallback);
  const portals = rows.map(({ key, result, item }) => createPortal(row?.(result), item, `${key}`));
  return createElement(Fragment, null, list, portals);
}

export function componentsWith(fallback: Fallback): Components {
  return {
    SpometSearch: (props) => useWidget(mountSearchBox, props, fallback),
    SpometResults: (props) => useWithRows<ResultsOptions>(mountResults, props, fallback),
    SpometFacet: (props) => useWidget(mountFacet, props, fallback),
    SpometRange: (props) => useWidget(mountRange, props, fallback),
    SpometDates: (props) => useWidget(mountDates, props, fallback),
    SpometToggle: (props) => useWidget(mountToggle, props, fallback),
    SpometTree: (props) => useWidget(mountTree, props, fallback),
    SpometNear: (props) => useWidget(mountNear, props, fallback),
    SpometChips: (props) => useWidget(mountChips, props, fallback),
    SpometFilters: ({ children, ...props }) =>
      useWidget(mountFilters, props, fallback, createElement('div', null, children)),
    SpometSort: (props) => useWidget(mountSort, props, fallback),
    SpometAutocomplete: (props) =>
      useWithRows<AutocompleteOptions>(mountAutocomplete, props, fallback),
    SpometPalette: (props) => useWithRows<PaletteOptions>(mountPalette, props, fallback),
  };
}
