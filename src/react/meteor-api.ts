// The types of `meteor/spomet/react`, whose code is `meteor/frontend/react.ts`. No code runs from this file.
// An app checks what this imports, so it takes `Search` from wherever the app has the package's types.
// eslint-disable-next-line no-restricted-imports -- Only a type is imported.
import type { RecordName, Search, SourceDocument } from 'meteor/spomet';
import type { ReactElement } from 'react';
import type { ConsoleProps } from './console';
import type { Searching, UseSearchOptions } from './use-source';

export * from './components';

/**
 * A live search for as long as the component lives.
 *
 * @example const { search, total } = useSearch({ browse: true, syncUrl: true });
 */
export declare function useSearch(options?: UseSearchOptions): Searching<Search>;

/**
 * The live document of a row, if its attachment publishes.
 *
 * @example const Row = ({ result }) => <p>{useDoc(result)?.text}</p>;
 */
export declare function useDoc<Doc = SourceDocument>(result: RecordName): Doc | undefined;

/** The console. Its code is fetched when it is first shown. */
export declare function SpometConsole(props: ConsoleProps): ReactElement;
