import { looksLikeHtml } from '../analysis/formats/html';
import type { SearchIndex } from '../index/search-index';
import { show } from '../model/errors';
import type { CheckedSpec } from './spec';

export function unformattedHtmlMessage(type: string, path: string): string {
  return (
    `The field ${show(path)} of ${show(type)} looks like HTML, so its tags are indexed as words; ` +
    "give it format: 'html', or format: 'text' if that is meant."
  );
}

/** Warns of a spec that can be written, but is likely a mistake. */
export function warnOfSpec({ warnings, manifest }: SearchIndex, spec: CheckedSpec): void {
  const { type, path, text, format } = spec;
  if (format === undefined && looksLikeHtml(text)) {
    warnings.add('unformatted-html', `${type} ${path}`, unformattedHtmlMessage(type, path));
  }
  if (manifest.state.attachments.some((attached) => attached.type === type)) {
    const message =
      `A document was added to the type ${show(type)}, which belongs to an attachment. ` +
      'The attachment removes what it did not write; give the document another type.';
    warnings.add('foreign-records', `added ${type}`, message);
  }
}
