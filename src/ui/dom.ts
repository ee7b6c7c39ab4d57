import type { Snippet } from '../model/types';

/** An element with attributes and children. Strings become text, never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** A snippet in pieces, for any framework to render: the `marked` ones are its matches. */
export function snippetParts({
  text,
  matches,
  passage,
}: Snippet): { text: string; marked: boolean }[] {
  const parts = [{ text: passage?.start ? '… ' : '', marked: false }];
  let at = 0;
  for (const [start, end] of matches) {
    parts.push(
      { text: text.slice(at, start), marked: false },
      { text: text.slice(start, (at = end)), marked: true },
    );
  }
  parts.push({ text: text.slice(at) + (passage?.more ? ' …' : ''), marked: false });
  return parts.filter((part) => part.text !== '');
}

/** A snippet as text nodes and `<mark>` elements. */
export function renderSnippet(snippet: Snippet): (Node | string)[] {
  return snippetParts(snippet).map(({ text, marked }) =>
    marked ? element('mark', {}, text) : text,
  );
}
