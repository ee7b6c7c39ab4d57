import type { LiveFigures } from './live';
import { type Kind, MAIN_KINDS } from './queries';
import { summarise, type Timing } from './timing';
import type { UserFigures } from './users';

/** All that is measured of one system at one size. */
export interface Figures {
  buildSeconds: number;
  buildLoopP99?: number;
  diskBytes: number;
  residentBytes?: number;
  /** Over the first three kinds. */
  search: Timing;
  kinds: Partial<Record<Kind, Timing>>;
  suggest?: Timing;
  replace?: Timing;
  cold?: { millis: number; share: number };
  options?: Record<'plain' | 'filter' | 'facet', number>;
  /** Comparable with `options.plain`. */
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
