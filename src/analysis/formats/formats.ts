import type { Pacer } from '../../async/pacer';
import { invalid } from '../../model/errors';
import type { Format } from '../../types';
import { HtmlText } from './html';
import { htmlOfMarkdown } from './markdown';

const FORMATS: unknown[] = ['text', 'html', 'markdown'] satisfies Format[];

export function formatOf(name: string, value: unknown): Format {
  if (FORMATS.includes(value)) return value as Format;
  throw invalid(name, '"text", "html" or "markdown"', value);
}

export function isMarkup(format: Format | undefined): boolean {
  return format !== undefined && format !== 'text';
}

/** What a reader of the page sees: no tags, scripts or link targets, and each block on its own line. */
export async function plainTextOf(
  text: string,
  format: Format | undefined,
  pacer: Pacer,
): Promise<string> {
  if (!isMarkup(format)) return text;
  const page = new HtmlText(pacer);
  if (format === 'html') await page.write(text);
  else for await (const html of htmlOfMarkdown(text, pacer)) await page.write(html);
  return page.finish();
}
