// A browser restores the scroll position while a page loads. The results come later, so the page is
// still too short then, and a user who goes back to it would start from the top.

import type { PageSource } from './source';

const KEY = 'spomet.scroll';
const HOLD_MILLIS = 5000;
const USERS_ACTS = ['wheel', 'pointerdown', 'keydown'];

/** A browser may refuse its storage. The position is then not kept, and nothing else is lost. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

const keyOfPage = (): string => `${KEY} ${location.href}`;

function save(): void {
  withStorage((storage) => storage.setItem(keyOfPage(), `${scrollY}`));
}

/** Whether the page was reached by a link or its address, and not by a reload or through the history. */
export function isFirstVisit(): boolean {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return load?.type === 'navigate';
}

/** Where the user left this page, if they have come back to it or reloaded it. It is given once. */
function takeSaved(): number {
  const saved = withStorage((storage) => storage.getItem(keyOfPage()));
  withStorage((storage) => storage.removeItem(keyOfPage()));
  return isFirstVisit() || history.scrollRestoration === 'manual' ? 0 : Number(saved ?? 0);
}

/** An app's own rows are drawn when its framework sees fit, so the position is set anew as the page grows, for a while or until the user acts. */
function hold(top: number): () => void {
  const until = performance.now() + HOLD_MILLIS;
  let height = 0;
  let frame = requestAnimationFrame(function step(now) {
    if (now > until) return release();
    const { scrollHeight } = document.documentElement;
    if (scrollHeight !== height) scrollTo({ top, behavior: 'instant' });
    height = scrollHeight;
    frame = requestAnimationFrame(step);
  });
  function release(): void {
    cancelAnimationFrame(frame);
    for (const act of USERS_ACTS) removeEventListener(act, release, true);
  }
  for (const act of USERS_ACTS) addEventListener(act, release, { capture: true, passive: true });
  return release;
}

/** Scrolls to where the user was, once the first results are there. Returns the way to stop. */
export function rememberScroll(source: PageSource): () => void {
  let isDone = false;
  let release: (() => void) | undefined;
  const unwatch = source.watch(({ searching, results }) => {
    if (isDone || searching || results.length === 0) return;
    isDone = true;
    const top = takeSaved();
    if (top > 0) release = hold(top);
  });
  addEventListener('pagehide', save);
  return () => {
    unwatch();
    release?.();
    removeEventListener('pagehide', save);
  };
}
