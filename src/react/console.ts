import { createElement, type ReactElement, useEffect, useRef } from 'react';
import { contentsOf } from '../model/contents';
import type { SearchOptions } from '../types';
import type { Mounted } from '../ui/search/source';

export interface ConsoleProps {
  /** The options of its trial searches, such as those of the app's own page. */
  options?: SearchOptions;
  className?: string;
}

/** The element that the console draws itself into. It is mounted anew only when a prop's contents change. */
export function useConsole<Props extends ConsoleProps>(
  mount: (host: Element, props: Props) => Mounted,
  props: Props,
): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const mounted = mount(host.current!, props);
    return () => mounted.destroy();
  }, [contentsOf({ ...props, className: '' })]);
  return createElement('div', { ref: host, className: props.className });
}
