import sumBy from 'lodash/sumBy';
import type { Segment } from '../../index/commit/state';
import type { SearchIndex } from '../../index/search-index';
import { buildLocalSegment } from '../../index/segment/segment-builder';
import { readLines } from '../../index/segment/stored-records';
import type { SearchContext } from './search-context';

/** Indexing a record costs about as much as passing over the postings of this many hidden ones. */
const HIDDEN_PER_VISIBLE = 30;
const MOST_RECORDS = 20_000;
const MOST_BYTES = 4_000_000;

/**
 * A segment of just the visible records, if they are few among many. Work that goes through every
 * term then costs what the user can see. It has no indexer's table.
 */
export async function compactSegment(
  { segments, statistics }: SearchContext,
  index: SearchIndex,
): Promise<Segment | undefined> {
  const all = sumBy(segments, ({ columns }) => columns.records.count);
  if (statistics.records > Math.min(MOST_RECORDS, all / HIDDEN_PER_VISIBLE)) return undefined;
  const addresses = segments.flatMap(({ reader, visible }) =>
    Array.from(visible.toArray(), (record) => ({ reader, record })),
  );
  const lines: string[] = [];
  let bytes = 0;
  for await (const batch of readLines(addresses)) {
    for (const [, line] of batch) lines.push(line);
    bytes += sumBy(batch, ([, line]) => line.length);
    if (bytes > MOST_BYTES) return undefined;
  }
  return buildLocalSegment(lines, index.buildOptions([]));
}
