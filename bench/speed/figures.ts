import type { LiveFigures } from './live';
import { type Kind, MAIN_KINDS } from './queries';
import { summarise, type Timing } from './timing';
import type { UserFigures } from './users';

/** All that is measured of one system at one size. */
export interface Figures {
  buildSeconds: number;
  /** The 99th percentile of the event loop's delay during the build, in ms. */
  buildLoopP99?: number;
  diskBytes: number;
  residentBytes?: number;
  /** Over the phrases of `MAIN_KINDS`. */
  search: Timing;
  kinds: Partial<Record<Kind, Timing>>;
  suggest?: Timing;
  replace?: Timing;
  /** A new engine's first search, and the share of the index that it read. */
  cold?: { millis: number; share: number };
  /** Mean times of a search without options, with a filter and with a facet. */
  options?: Record<'plain' | 'filter' | 'facet', number>;
  /** The mean time of a search after the single writes. It is comparable with `options.plain`. */
  afterWrites?: number;
  page?: Record<'plain' | 'page' | 'browse', Timing>;
  users?: UserFigures;
  sharing?: Record<'restricted' | 'unrestricted', Timing>;
  freshness?: Record<'afterWrite' | 'withoutWrite', Timing>;
  writeLoopP99?: number;
  live?: LiveFigures;
}

export type MillisByKind = Partial<Record<Kind, number[]>>;

export function searchFigures(millis: MillisByKind): Pick<Figures, 'search' | 'kinds'> {
  const kinds = Object.entries(millis).map(([kind, times]) => [kind, summarise(times)]);
  return {
    search: summarise(MAIN_KINDS.flatMap((kind) => millis[kind]!)),
    kinds: Object.fromEntries(kinds),
  };
}
