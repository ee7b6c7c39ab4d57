import {
  IDLE,
  type Mounted,
  type Needs,
  type PageSource,
  type PageState,
  type SearchSource,
} from '../search/source';
import { watchWords, Wording } from '../words/wording';
import { addStyles } from './styles/add-styles';

/** An app may have written its own source, which has only what the box and the list cannot do without. */
export type AnySource = SearchSource & Partial<Omit<PageSource, keyof SearchSource>>;

/** A part of the page that shows a search. */
export interface Widget {
  readonly root: HTMLElement;
  readonly needs?: Needs;
  /** Is called at first, and whenever the search or the words change. */
  show(state: PageState, wording: Wording): void;
  destroy?(): void;
}

/** Puts a widget into `host`, and keeps it up to date. Without a source, it follows only the words. */
export function mount(host: Element, source: AnySource | undefined, widget: Widget): Mounted {
  addStyles(host);
  host.append(widget.root);
  let state = IDLE;
  const show = (): void => widget.show(state, new Wording(host));
  const stops = [
    widget.needs && source?.need?.(widget.needs),
    watchWords(show),
    source?.watch((next) => {
      state = { ...IDLE, ...next };
      show();
    }),
  ];
  if (!source) show();
  return {
    destroy() {
      for (const stop of stops) stop?.();
      widget.destroy?.();
      widget.root.remove();
    },
  };
}
