import { Pacer } from '../../async/pacer';
import { COLUMNS_COLLECTION } from '../../store/store';
import type { Segment } from '../commit/state';
import { pageCount, UnreadablePage } from '../pages/blob';
import type { PageCache } from '../pages/page-cache';
import { type Lines, salvageLines } from '../segment/stored-records';

/** These pages of the records, up to the first that is lost. */
async function pagesUntilLoss(
  { fetcher }: PageCache,
  { records }: Segment,
  numbers: number[],
): Promise<Buffer[]> {
  const pages: Buffer[] = [];
  try {
    for (const page of numbers) pages.push(...(await fetcher.fetch([{ blob: records, page }])));
  } catch (error) {
    if (!(error instanceof UnreadablePage)) throw error;
  }
  return pages;
}

/** The lines that end in these bytes. */
async function linesEndingIn(data: Buffer): Promise<string[]> {
  const pacer = new Pacer();
  const lines: string[] = [];
  for (let at = 0, end = data.indexOf('\n'); end >= 0; at = end + 1, end = data.indexOf('\n', at)) {
    lines.push(data.toString('utf8', at, end));
    if (pacer.due()) await pacer.rest();
  }
  return lines;
}

/**
 * Without columns, a line's ordinal can only be counted from one end of the blob. A line between two
 * lost pages is given up, because it may be that of a record which was deleted or replaced.
 */
async function linesAtTheEnds(cache: PageCache, segment: Segment): Promise<Lines> {
  const numbers = Array.from({ length: pageCount(segment.records) }, (_, page) => page);
  const front = await pagesUntilLoss(cache, segment, numbers);
  const back = await pagesUntilLoss(cache, segment, numbers.slice(front.length).reverse());
  const first = await linesEndingIn(Buffer.concat(front));
  // The first line after the loss may have begun on the lost page.
  const last = (await linesEndingIn(Buffer.concat(back.reverse()))).slice(1);
  const offset = segment.count - last.length;
  return [...first.entries(), ...last.map((line, i): [number, string] => [offset + i, line])];
}

/** The lines that can still be read of a segment whose records are damaged. */
export async function salvage(cache: PageCache, segment: Segment): Promise<Lines> {
  const hasColumns = segment.components.some(({ collection }) => collection === COLUMNS_COLLECTION);
  try {
    if (hasColumns) return await salvageLines(cache, segment);
  } catch (error) {
    if (!(error instanceof UnreadablePage)) throw error;
  }
  return linesAtTheEnds(cache, segment);
}
