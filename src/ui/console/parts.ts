// What the console's panels are made of.

import type { AskConsole, ConsoleRule } from '../../types/console';
import { element, parkFocus } from '../dom';

export type Child = Node | string;

/** Gets the latest rules. It says what it has done, and gives the rule that would undo that. */
export type Change = (rules: ConsoleRule[]) => Promise<{ done: string; before?: ConsoleRule }>;

/** What a panel may ask of the console. */
export interface Desk {
  ask: AskConsole;
  /** Makes a change, shows the rules anew, and says what was done or why not. Resolves to whether it was. */
  change(change: Change): Promise<boolean>;
  /** Opens a phrase for mending. */
  mend(phrase: string): void;
}

export const number = (value: number): string => value.toLocaleString('en');

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${number(count)} ${count === 1 ? noun : plural}`;

/** A stranger's text, which may be written in either direction. */
export const quoted = (text: string): HTMLElement => element('q', {}, element('bdi', {}, text));

export const hint = (...children: Child[]): HTMLElement =>
  element('p', { class: 'spomet-hint' }, ...children);

export const row = (...children: Child[]): HTMLElement =>
  element('div', { class: 'spomet-row' }, ...children);

/** `about` tells it from the other buttons with this text. */
export function button(text: string, onClick: () => void, about = ''): HTMLButtonElement {
  const label = `${text} ${about}`.trim();
  const node = element(
    'button',
    { class: 'spomet-button', type: 'button', 'aria-label': label },
    text,
  );
  if (about) node.dataset.about = about;
  node.onclick = onClick;
  return node;
}

export function field(label: string, control: HTMLElement): HTMLElement {
  control.classList.add('spomet-control');
  control.dir = 'auto';
  return element('label', { class: 'spomet-labelled' }, element('span', {}, label), control);
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element('section', { 'aria-label': title }, element('h2', {}, title), ...children);
}

/** A part that is drawn anew only when its data changes, and then keeps the keyboard's place. */
export class Redrawn {
  readonly node = element('div', {});
  private shown: string | undefined;

  show(data: unknown, draw: () => Child[]): void {
    const json = JSON.stringify(data);
    if (json === this.shown) return;
    this.shown = json;
    const focused = this.node.querySelector<HTMLElement>(':focus');
    this.node.replaceChildren(...draw());
    if (!focused || this.node.querySelector(':focus')) return;
    const controls = Array.from(this.node.querySelectorAll<HTMLElement>('button'));
    const about = focused.closest<HTMLElement>('[data-about]')?.dataset.about;
    const same =
      controls.find(({ ariaLabel }) => ariaLabel === focused.ariaLabel) ??
      controls.find(({ dataset }) => about !== undefined && dataset.about === about);
    if (same) same.focus({ preventScroll: true });
    else parkFocus(this.node);
  }
}
