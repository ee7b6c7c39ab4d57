// The npm entry `spomet/react`. Meteor's is `meteor/frontend/react.ts`.
import type { ReactElement } from 'react';
import { assertString } from '../model/arguments';
import { HttpSearch } from '../ui';
import { mountLazily } from '../ui/widgets/lazy';
import { type ConsoleProps, useConsole } from './console';
import { type Searching, useSource, type UseSearchOptions } from './use-source';

export * from './components';

/**
 * An `HttpSearch` of the routes under `url`, for as long as the component lives.
 *
 * @example const { search, total } = useSearch({ url: '/api', browse: true, syncUrl: true });
 */
export function useSearch({
  url,
  ...options
}: UseSearchOptions & { url: string }): Searching<HttpSearch> {
  return useSource(() => new HttpSearch(url), assertString('url', url), options);
}

/** The console, over the route at `url`. Its code is fetched when it is first shown. */
export function SpometConsole(props: ConsoleProps & { url: string }): ReactElement {
  return useConsole(
    (host) =>
      mountLazily(host, import('../ui/console/index.js'), ({ mountConsole }) =>
        mountConsole(host, props),
      ),
    props,
  );
}
