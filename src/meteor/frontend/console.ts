import type { SearchOptions } from '../../types';
import type { Mounted } from '../../ui/search/source';
import { mountLazily } from '../../ui/widgets/lazy';

/** Fetches the console's code, and puts it into `host`. Its trial searches have these options. */
export function mountConsole(host: Element, { options }: { options?: SearchOptions }): Mounted {
  return mountLazily(host, import('./console-page.ts'), ({ mountPage }) =>
    mountPage(host, options),
  );
}
