import { createElement, Fragment, type ReactElement } from 'react';
import type { SearchResult, Snippet } from '../types';
import { excerptOf, snippetParts, titleOf } from '../ui/exports';

/** A snippet with its `<mark>`s. */
export function SpometSnippet({ snippet }: { snippet: Snippet }): ReactElement {
  const parts = snippetParts(snippet).map(({ text, marked }, key) =>
    marked ? createElement('mark', { key }, text) : text,
  );
  return createElement(Fragment, null, parts);
}

/** A result's marked title. */
export function SpometTitle({ result }: { result: SearchResult }): ReactElement {
  return SpometSnippet({ snippet: titleOf(result) });
}

/** A result's marked excerpt. */
export function SpometExcerpt({ result }: { result: SearchResult }): ReactElement {
  return SpometSnippet({ snippet: excerptOf(result) });
}
