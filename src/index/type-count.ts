import { Pacer } from '../async/pacer';
import { decodeRecord } from '../model/record';
import { hasComponents } from './commit/state';
import { COLUMNS } from './components/columns/columns';
import type { SearchIndex } from './search-index';

const RECORDS_AT_ONCE = 65_536;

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
      const columns = await index.cache.withPages(() => index.reader(segment).columns);
      await pacer.inSteps(segment.count, RECORDS_AT_ONCE, (from, to) => {
        for (let record = from; record < to && count < enough; record++) {
          if (!segment.deleted.has(record) && columns.typeOf(record) === type) count++;
        }
      });
    }
    return count;
  });
}
