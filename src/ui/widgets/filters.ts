import { integerOf } from '../../model/arguments';
import { element, setText } from '../dom';
import { refinedAttributes, tickedIn } from '../search/refinements';
import type { Mounted, PageSource } from '../search/source';
import { mount } from './widget';

export interface FiltersOptions {
  /** The button's text. Default: "Filters", in the page's language. */
  label?: string;
  /** They fold in a window of at most so many pixels' width. Default 672. */
  breakpoint?: number;
}

/** On a narrow screen, folds all that `host` holds behind a button, which counts the active refinements. */
export function mountFilters(
  host: Element,
  source: PageSource,
  { label, breakpoint = 672 }: FiltersOptions = {},
): Mounted {
  const narrow = matchMedia(`(max-width: ${integerOf('breakpoint', breakpoint, 0)}px)`);
  const [name, badge] = [element('span', {}), element('span', { class: 'spomet-badge' })];
  // A style hides what follows the button, so the app's elements stay where their framework has put them.
  const button = element(
    'button',
    { class: 'spomet spomet-fold', type: 'button', 'aria-expanded': 'false' },
    name,
    ' ',
    badge,
  );
  button.onclick = () => (button.ariaExpanded = `${button.ariaExpanded !== 'true'}`);
  const mounted = mount(host, source, {
    root: button,
    watch(redraw) {
      narrow.addEventListener('change', redraw);
      return () => narrow.removeEventListener('change', redraw);
    },
    show({ refinements }, wording) {
      const sizes = refinedAttributes(refinements).map(
        (each) => tickedIn(refinements[each]).length || 1,
      );
      const count = sizes.reduce((sum, size) => sum + size, 0);
      button.hidden = !narrow.matches;
      setText(name, label ?? wording.text('filters'));
      setText(badge, count > 0 ? wording.number(count) : '');
    },
  });
  host.prepend(button);
  return mounted;
}
