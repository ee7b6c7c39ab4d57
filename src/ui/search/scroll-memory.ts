// A browser restores the scroll position while a page loads. The results come later, so the page is
// still too short then, and a user who goes back to it would start from the top.

import type { PageSource } from './source';

const KEY = 'spomet.scroll';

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

/** Where the user left this page, if they have come back to it or reloaded it. It is given once. */
function takeSaved(): number {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const saved = withStorage((storage) => storage.getItem(keyOfPage()));
  withStorage((storage) => storage.removeItem(keyOfPage()));
  return load?.type === 'navigate' || history.scrollRestoration === 'manual'
    ? 0
    : Number(saved ?? 0);
}

/** Scrolls to where the user was, once the first results are there. Returns the way to stop. */
export function rememberScroll(source: PageSource): () => void {
  let isDone = false;
  const unwatch = source.watch(({ searching, results }) => {
    if (isDone || searching || results.length === 0) return;
    isDone = true;
    const top = takeSaved();
    // The widgets draw the results after this listener, or in the same frame.
    if (top > 0) requestAnimationFrame(() => scrollTo({ top, behavior: 'instant' }));
  });
  addEventListener('pagehide', save);
  return () => {
    unwatch();
    removeEventListener('pagehide', save);
  };
}
