import { contentsOf } from '../../model/contents';
import { refinedAttributes } from '../search/refinements';
import { IDLE, type PageState, type SearchSource } from '../search/source';

/** An answer that comes sooner than this needs no sign. */
const FELT_MILLIS = 600;
const LONG_MILLIS = 3000;

/** A search's state, with what only its course over time tells. */
export interface View extends PageState {
  /** How long the search has been without an answer. Typing on does not end the wait. */
  wait: 'short' | 'felt' | 'long';
  /** Whether the visitor could take the answer for that of what they have asked since. */
  isOld: boolean;
  /** Whether the answer is a page of what the visitor is asking for, if perhaps not the right one. */
  isSameSearch: boolean;
  /** True for the one change that takes the last refinements away. */
  isCleared: boolean;
}

export const IDLE_VIEW: View = {
  ...IDLE,
  wait: 'short',
  isOld: false,
  isSameSearch: true,
  isCleared: false,
};

/** Whether the counts and rows are those of the state's place. */
export const isAnswered = ({ searching, stale }: PageState): boolean => !searching && !stale;

export const isRefined = ({ refinements }: PageState): boolean =>
  refinedAttributes(refinements).length > 0;

const searchOf = ({ phrase, refinements, sort }: PageState): string =>
  contentsOf([phrase, refinements, sort]);

/** Calls `listener` now, after each change, and as a wait grows. Returns the way to stop. */
export function watchView(source: SearchSource, listener: (view: View) => void): () => void {
  let state = IDLE;
  let answered = IDLE;
  let wait: View['wait'] = 'short';
  let timers: ReturnType<typeof setTimeout>[] = [];

  const report = (isCleared = false): void => {
    const isSameSearch = searchOf(state) === searchOf(answered);
    const isGrowing = isSameSearch && (state.shown ?? 0) > (answered.shown ?? 0);
    const isOverdue = wait !== 'short' || state.error !== null || state.offline;
    listener({
      ...state,
      wait,
      isCleared,
      isSameSearch,
      isOld: !isAnswered(state) && isOverdue && !isGrowing,
    });
  };
  const reach = (next: View['wait']): void => {
    wait = next;
    report();
  };
  const endWait = (): void => {
    timers.forEach(clearTimeout);
    timers = [];
    wait = 'short';
  };

  const unwatch = source.watch((next) => {
    const wasRefined = isRefined(state);
    state = { ...IDLE, ...next };
    if (isAnswered(state)) {
      answered = state;
      endWait();
    } else if (timers.length === 0) {
      timers = [setTimeout(reach, FELT_MILLIS, 'felt'), setTimeout(reach, LONG_MILLIS, 'long')];
    }
    report(wasRefined && !isRefined(state));
  });
  return () => {
    unwatch();
    endWait();
  };
}
