import { element } from '../../dom';

/** The frame of a widget that refines one attribute. */
export function fieldset(kind: string, label: string, ...children: Node[]): HTMLFieldSetElement {
  const legend = element('legend', {}, label);
  return element('fieldset', { class: `spomet spomet-${kind}` }, legend, ...children);
}

/** A line under a widget's controls, which screen readers announce when it gets a text. */
export const problemLine = (): HTMLElement =>
  element('p', { class: 'spomet-problem', role: 'alert' });
