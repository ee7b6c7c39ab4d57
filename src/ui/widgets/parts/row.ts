import { TITLE_PATHS } from '../../../model/title-paths';
import type { SearchResult, Snippet, SubDoc } from '../../../types';
import { element } from '../../dom';
import { renderSnippet } from '../../snippets';

/** A row that can follow a change of its record's attributes or score without being drawn anew. */
export interface DrawnRow {
  update(result: SearchResult): void;
  destroy(): void;
}

/** Fills `item` with one result. It may return a clean-up, which runs when the row goes. */
export type RowRenderer = (
  result: SearchResult,
  item: HTMLElement,
) => DrawnRow | (() => void) | void;

const MOST_SNIPPETS = 2;
const NOTHING: Snippet = { text: '', matches: [] };

const bestFirst = ({ subDocs }: SearchResult): SubDoc[] =>
  Object.values(subDocs).sort((a, b) => b.score - a.score);

/** A result's marked title: its `title`, or else its path or attribute `title` or `name`. */
export function titleOf(result: SearchResult): Snippet {
  if (result.title?.text) return result.title;
  const matched = bestFirst(result).find(({ path }) => TITLE_PATHS.includes(path));
  const stored = TITLE_PATHS.map((name) => result.attributes[name]).find(
    (value) => typeof value === 'string',
  );
  return matched?.snippet ?? (stored ? { text: stored, matches: [] } : NOTHING);
}

/** The excerpt, and then the other matching texts that are not the title. */
function passagesOf(result: SearchResult): Snippet[] {
  const all = [
    titleOf(result),
    result.excerpt ?? NOTHING,
    ...bestFirst(result).map(({ snippet }) => snippet),
  ];
  return all.filter(
    ({ text }, i) => i > 0 && text !== '' && all.findIndex((each) => each.text === text) === i,
  );
}

/** A result's marked excerpt: its `excerpt`, or else its best snippet that is not the title. */
export function excerptOf(result: SearchResult): Snippet {
  return passagesOf(result)[0] ?? NOTHING;
}

/** The title and the best passages. The first of them is the link. */
export function rowOf(
  result: SearchResult,
  href: string | undefined,
  passages = MOST_SNIPPETS,
): HTMLElement[] {
  const title = titleOf(result);
  const lines = passagesOf(result)
    .slice(0, passages)
    .map((snippet) =>
      element('p', { class: 'spomet-snippet', dir: 'auto' }, ...renderSnippet(snippet)),
    );
  if (title.text)
    lines.unshift(element('div', { class: 'spomet-title', dir: 'auto' }, ...renderSnippet(title)));
  if (href !== undefined)
    lines[0]?.append(
      element('a', { class: 'spomet-link', href }, ...Array.from(lines[0].childNodes)),
    );
  return lines;
}

/** A first guess knows only the word that it was found by, so a bar holds the place of the rest. */
export function guessOf(result: SearchResult, href: string | undefined): HTMLElement {
  const word = renderSnippet(bestFirst(result)[0]?.snippet ?? NOTHING);
  const content =
    href === undefined ? word : [element('a', { class: 'spomet-link', href }, ...word)];
  return element('div', { class: 'spomet-guess', dir: 'auto' }, ...content);
}
