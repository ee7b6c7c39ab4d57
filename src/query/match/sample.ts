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
    visit: (hash: number, segment: SegmentContext, record: number) => void,
  ): Promise<void> => {
    for (const segment of segments) {
      const records = (await conjunction.records(segment)).toArray();
      const hashes = await segment.hashesOf(records);
      const passes = filtered ? await segment.filter?.(records) : undefined;
      await workspace.inSteps(records.length, PRICES.sum, (from, to) => {
        for (const record of records.subarray(from, to)) {
          if (!passes || passes(record)) visit(hashes.at(record), segment, record);
        }
      });
    }
  };
  const lowest = new TopHeap<number>(size, (a, b) => a - b);
  await visitAll((hash) => lowest.offer(hash));

  const highest = lowest.last ?? Infinity;
  const sample = new Map<SegmentContext, RecordSet>();
  await visitAll((hash, segment, record) => {
    if (hash > highest) return;
    if (!sample.has(segment)) sample.set(segment, segment.newSet());
    sample.get(segment)!.add(record);
  });
  return sample;
}
