import type { Pacer } from '../../async/pacer';
import { listOf, optional } from '../../model/arguments';
import { invalid } from '../../model/errors';
import type { Format, Kept } from '../../types';
import { HtmlText } from './html';
import { htmlOfMarkdown } from './markdown';

/** How a text is written, and what is kept of it. */
export interface Notation {
  format: Format;
  keep: Kept[];
}

export const PLAIN_TEXT: Notation = { format: 'text', keep: [] };

/** What each format leaves out unless it is kept. */
const KEEPABLE: Record<Format, Kept[]> = { text: [], html: ['links'], markdown: ['links', 'tags'] };

function formatOf(name: string, value: unknown): Format {
  if (typeof value === 'string' && Object.hasOwn(KEEPABLE, value)) return value as Format;
  throw invalid(name, '"text", "html" or "markdown"', value);
}

/** Checks the `format` and `keep` of a spec or a field. An error puts `prefix` before their names. */
export function notationOf(prefix: string, given: Record<string, unknown>): Notation | undefined {
  const format = optional(`${prefix}format`, given.format, formatOf);
  if (given.keep === undefined) return format && { format, keep: [] };
  const keepable = KEEPABLE[format ?? 'text'];
  const keep = listOf(`${prefix}keep`, given.keep, (name, item) => {
    if (keepable.includes(item as Kept)) return item;
    throw invalid(
      name,
      '"links" beside the format "html" or "markdown", or "tags" beside "markdown"',
      item,
    );
  });
  return format && { format, keep: keepable.filter((each) => keep.includes(each)) };
}

export function isMarkup(notation: Notation | undefined): notation is Notation {
  return notation !== undefined && notation.format !== 'text';
}

/** What a reader of the page sees: no tags or scripts, and each block on its own line. */
export async function plainTextOf(
  text: string,
  { format, keep }: Notation,
  pacer: Pacer,
): Promise<string> {
  if (format === 'text') return text;
  const page = new HtmlText(keep, pacer);
  if (format === 'html') await page.write(text);
  else for await (const html of htmlOfMarkdown(text, keep, pacer)) await page.write(html);
  return page.finish();
}
