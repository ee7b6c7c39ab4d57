import { Pacer } from '../async/pacer';
import { decodeRecord } from '../model/record';
import { hasComponents, liveCount } from './commit/state';
import { COLUMNS } from './components/columns/columns';
import type { SearchIndex } from './search-index';
import type { SegmentReader } from './segment/segment-reader';

/** It reads pages. */
function liveOfType({ columns, segment }: SegmentReader, type: string): number {
  const written = columns.countOfType(type);
  if (written === 0) return 0;
  if (written === segment.count) return liveCount(segment);
  const deleted = segment.deleted.toArray();
  const typeOf = columns.typesOf(deleted);
  return written - deleted.filter((record) => typeOf(record) === type).length;
}

/**
 * How many records of a type the latest known state has, or `undefined` if columns are lacking. It may
 * stop counting once there are `enough`.
 */
export function countOfType(
  index: SearchIndex,
  type: string,
  enough = Infinity,
): Promise<number | undefined> {
  return index.retryAfterMerge(async () => {
    const { segments, tail } = index.manifest.state;
    const pacer = new Pacer();
    let count = [...tail.values()].filter((line) => decodeRecord(line).type === type).length;
    for (const segment of segments) {
      if (count >= enough) break;
      if (!hasComponents(segment, [COLUMNS])) return undefined;
      const reader = index.reader(segment);
      count += await index.cache.withPages(() => liveOfType(reader, type), pacer);
    }
    return count;
  });
}
