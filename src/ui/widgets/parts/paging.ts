import { element, nameLandmark } from '../../dom';
import type { PageState } from '../../search/source';
import type { Wording } from '../../words/wording';
import type { AnySource } from '../widget';

/** The way to further results, under the list. */
export interface Pager {
  readonly node: HTMLElement;
  /** Is called for answers only, after the list has their rows. */
  show(state: PageState, wording: Wording): void;
}

const pageButton = (): HTMLButtonElement =>
  element('button', { class: 'spomet-page', type: 'button' });

/** "Previous" and "Next". */
function pages(source: AnySource, list: HTMLElement): Pager {
  const [previous, next] = [pageButton(), pageButton()];
  const position = element('span', { dir: 'auto' });
  const node = element('nav', { class: 'spomet-paging', hidden: '' }, previous, position, next);
  const turnTo = (offset: number): void => {
    source.setOffset(offset);
    if (list.getBoundingClientRect().top < 0) list.parentElement?.scrollIntoView();
  };
  return {
    node,
    show({ total, offset, limit }, wording) {
      node.hidden = total === 0 || limit === 0 || (total <= limit && offset === 0);
      nameLandmark(node, wording.text('pages'));
      position.textContent = wording.text('position', {
        from: offset + 1,
        to: Math.min(total, offset + limit),
        count: total,
      });
      const targets = [
        [previous, 'previous', Math.max(0, offset - limit)],
        [next, 'next', offset + limit],
      ] as const;
      for (const [button, word, target] of targets) {
        // A button that is `disabled` would drop the keyboard's focus.
        const disabled = target === offset || target >= total;
        button.textContent = wording.text(word);
        button.setAttribute('aria-disabled', `${disabled}`);
        button.onclick = disabled ? null : (): void => turnTo(target);
      }
    },
  };
}

/** "Load more". The focus goes to the first new row, so that the keyboard goes on from there. */
function more(source: AnySource, list: HTMLElement): Pager {
  const [previous, button] = [pageButton(), pageButton()];
  const node = element('div', { class: 'spomet-more', hidden: '' }, previous, button);
  let firstNew: number | undefined;
  button.onclick = () => {
    firstNew = list.children.length;
    source.loadMore?.();
  };
  return {
    node,
    show({ total, offset, limit, results }, wording) {
      const row =
        firstNew === undefined ? undefined : (list.children[firstNew] as HTMLElement | undefined);
      if (row && button.matches(':focus')) {
        row.tabIndex = -1;
        (row.querySelector('a') ?? row).focus({ preventScroll: true });
      }
      firstNew = undefined;
      button.textContent = wording.text('loadMore');
      button.hidden = offset + results.length >= total;
      // The list starts later if the address says so, or if the first results have made way.
      previous.hidden = offset === 0;
      previous.textContent = previous.hidden ? '' : wording.text('previous');
      previous.onclick = () => source.setOffset(Math.max(0, offset - limit));
      node.hidden = button.hidden && previous.hidden;
    },
  };
}

export const PAGERS = { pages, more, none: (): undefined => undefined };
