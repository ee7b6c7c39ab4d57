import type { RecordSet } from '../../index/encoding/record-set';
import { PRICES } from '../budget/prices';
import { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import type { Conjunction } from './conjunction';

/**
 * About so many of the records that have all the clauses and, if `filtered`, pass the filter. They are those with the
 * lowest hashes, so neither a merge nor a hidden record changes which.
 */
export async function sampleOf(
  conjunction: Conjunction,
  size: number,
  { segments, workspace }: SearchContext,
  { filtered } = { filtered: true },
): Promise<Map<SegmentContext, RecordSet>> {
  const visitAll = async (
    visit: (segment: SegmentContext, record: number) => void,
  ): Promise<void> => {
    for (const segment of segments) {
      const records = (await conjunction.records(segment)).toArray();
      await workspace.inSteps(records.length, PRICES.sum, (from, to) => {
        for (const record of records.subarray(from, to)) {
          if (!filtered || !segment.passes || segment.passes(record)) visit(segment, record);
        }
      });
    }
  };
  const lowest = new TopHeap<number>(size, (a, b) => a - b);
  await visitAll(({ columns }, record) => lowest.offer(columns.records.hashes[record]));

  const highest = lowest.last ?? Infinity;
  const sample = new Map<SegmentContext, RecordSet>();
  await visitAll((segment, record) => {
    if (segment.columns.records.hashes[record] > highest) return;
    if (!sample.has(segment)) sample.set(segment, segment.newSet());
    sample.get(segment)!.add(record);
  });
  return sample;
}
