import type { Mounted, Needs, PageSource, SearchSource } from '../search/source';
import { watchWords, Wording } from '../words/wording';
import { type Caption, captionsOf } from './captions';
import { addStyles } from './styles/add-styles';
import { CSS } from './styles/css';
import { IDLE_VIEW, type View, watchView } from './view';

/** An app may have written its own source, which has only what the box and the list cannot do without. */
export type AnySource = Pick<PageSource, 'find'> &
  Omit<SearchSource, 'find'> &
  Partial<Omit<PageSource, keyof SearchSource>>;

/** A part of the page that shows a search. */
export interface Widget {
  readonly root: HTMLElement;
  readonly needs?: Needs;
  readonly caption?: Caption;
  /** Calls `redraw` when anything else changes that the widget shows. Returns the way to stop. */
  watch?(redraw: () => void): () => void;
  /** Is called at first, and whenever the search or the words change. */
  show(view: View, wording: Wording): void;
  destroy?(): void;
}

/** Puts a widget into `host`, and keeps it up to date. Without a source, it follows only the words. */
export function mount(host: Element, source: AnySource | undefined, widget: Widget): Mounted {
  const { root, needs, caption } = widget;
  addStyles(host, CSS);
  host.append(root);
  let last = IDLE_VIEW;
  const show = (view: View): void => {
    last = view;
    if (source) root.classList.toggle('spomet-old', view.isOld);
    widget.show(view, new Wording(host));
  };
  const redraw = (): void => show({ ...last, isCleared: false });
  const captions = caption && source && captionsOf(source);
  const stops = [
    needs && source?.need?.(needs),
    captions?.add(caption!),
    watchWords(redraw),
    widget.watch?.(redraw),
    source && watchView(source, show),
  ];
  if (!source) redraw();
  return {
    redraw() {
      redraw();
      captions?.changed();
    },
    destroy() {
      for (const stop of stops) stop?.();
      widget.destroy?.();
      root.remove();
    },
  };
}
