import type { Sort } from '../../types';
import { type Codec, isOwnParameter, parametersOf, placeIn } from './place-in-url';
import { isFirstVisit, rememberScroll } from './scroll-memory';
import type { PageSource, PageState, Place } from './source';

/** Changing letters this soon after the last key mends a typo. Later, it begins another search. */
const MENDING_MILLIS = 1500;

/** How many letters an edit at one place has left, before it and after it. */
function keptOf(old: string, next: string): number {
  const most = Math.min(old.length, next.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === next[start]) start++;
  while (start + end < most && old.at(-1 - end) === next.at(-1 - end)) end++;
  return start + end;
}

/** Keeps a search's place in the address. Each step of the user's is one entry of the history. */
class UrlSync {
  private readonly source: PageSource;
  private readonly codec: Codec;
  /** The app's own sort, which the address leaves out. */
  private readonly usualSort: Sort | undefined;
  /** Where an earlier sync has left the search. */
  private readonly earlierPhrase: string | undefined;
  /** The place that the address shows. */
  private place: Place | undefined;
  /** When the phrase last changed, if nothing else has since. */
  private typedAt: number | undefined;

  /** A sort that an earlier sync has left is the user's, and must not be taken for the app's. */
  constructor(source: PageSource, codec: Codec, earlier: UrlSync | undefined) {
    this.source = source;
    this.codec = codec;
    this.earlierPhrase = earlier?.place?.phrase;
    const sort = source.getSort();
    const isLeftOver = earlier && JSON.stringify(earlier.place?.sort) === JSON.stringify(sort);
    this.usualSort = isLeftOver ? earlier.usualSort : sort;
  }

  /** A link may lead to a search that is new to the user, and the history does not. */
  read(isLink: boolean): void {
    this.place = placeIn(new URLSearchParams(location.search), this.usualSort, this.codec);
    this.typedAt = undefined;
    this.source.goTo(this.place, isLink && this.place.phrase !== this.earlierPhrase);
  }

  readonly write = (state: PageState): void => {
    const before = this.place;
    if (before && this.isSame(before, state)) return;
    const replaces = !before || this.continuesStep(before, state);
    this.typedAt = before && before.phrase !== state.phrase ? Date.now() : undefined;
    this.place = state;
    const url = new URL(location.href);
    const others = [...url.searchParams].filter(([name]) => !isOwnParameter(name));
    const own = parametersOf(state, this.usualSort, this.codec);
    if (!before && own.length === 0) return;
    url.search = `${new URLSearchParams([...others, ...own])}`;
    try {
      if (replaces) history.replaceState(history.state, '', url);
      else history.pushState(null, '', url);
    } catch (error) {
      // Safari refuses more than a hundred changes in a short time. The search must go on.
      console.warn('Spomet could not change the address.', error);
    }
  };

  private isSame(a: Place, b: Place): boolean {
    const [one, other] = [a, b].map((place) => parametersOf(place, this.usualSort, this.codec));
    return JSON.stringify(one) === JSON.stringify(other);
  }

  /** Whether a change belongs to the step before it, so that Back passes over it. */
  private continuesStep(before: Place, state: PageState): boolean {
    const { phrase, offset, shown, total } = state;
    if (phrase === before.phrase) {
      const isLonger = (shown ?? 0) > (before.shown ?? 0);
      // The list leaves a page that has emptied by itself, and Back must not lead there again.
      const hasLeftEmptyPage = before.offset >= total && offset < before.offset;
      return (isLonger || hasLeftEmptyPage) && this.isSame({ ...before, offset, shown }, state);
    }
    if (this.typedAt === undefined || before.phrase === '') return false;
    // Taken apart, a Hangul syllable grows letter by letter like any word.
    const [old, next] = [before.phrase, phrase].map((text) => text.normalize('NFKD'));
    const kept = keptOf(old, next);
    if (kept === old.length) return true;
    const isMended = kept > 0 && kept >= Math.min(old.length, next.length) / 2;
    return isMended && Date.now() - this.typedAt < MENDING_MILLIS;
  }
}

const lastSyncs = new WeakMap<PageSource, UrlSync>();

/** An address without a place leaves the search as the app has set it. Returns the way to stop. */
export function syncUrl(source: PageSource, codec: Codec): () => void {
  const sync = new UrlSync(source, codec, lastSyncs.get(source));
  lastSyncs.set(source, sync);
  if ([...new URLSearchParams(location.search).keys()].some(isOwnParameter))
    sync.read(isFirstVisit());
  const goBack = (): void => sync.read(false);
  const unwatch = source.watch(sync.write);
  const forgetScroll = rememberScroll(source);
  addEventListener('popstate', goBack);
  return () => {
    unwatch();
    forgetScroll();
    removeEventListener('popstate', goBack);
  };
}
