import type { SearchResult, SubDoc } from '../../model/types';
import { element, renderSnippet } from '../dom';

/** Fills `item` with one result. It may return a clean-up, which runs when the row goes. */
export type RowRenderer = (result: SearchResult, item: HTMLElement) => (() => void) | void;

const HEADINGS = ['title', 'name'];
const MOST_SNIPPETS = 2;

/** A heading from the `title` or `name` path or attribute, and the best snippets of the other paths. */
export function renderRow({ subDocs, attributes }: SearchResult, item: HTMLElement): void {
  const documents: SubDoc[] = Object.values(subDocs).sort((a, b) => b.score - a.score);
  const matched = documents.find(({ path }) => HEADINGS.includes(path));
  const stored = HEADINGS.map((name) => attributes[name]).find(
    (value) => typeof value === 'string',
  );
  const heading = matched ? renderSnippet(matched.snippet) : stored ? [stored] : [];
  if (heading.length > 0)
    item.append(element('div', { class: 'spomet-title', dir: 'auto' }, ...heading));
  for (const { snippet } of documents
    .filter((document) => document !== matched)
    .slice(0, MOST_SNIPPETS)) {
    item.append(element('p', { class: 'spomet-snippet', dir: 'auto' }, ...renderSnippet(snippet)));
  }
}
