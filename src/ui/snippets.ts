import type { Snippet } from '../types';
import { element } from './dom';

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
      { text: text.slice(start, end), marked: true },
    );
    at = end;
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
