import range from 'lodash/range';
import { readAll } from '../../index/pages/missing-pages';
import { recordsNamed } from '../../index/segment/stored-records';
import { NO_SLOT } from '../../index/vectors/links';
import { sumOf, type UnitVector, unitVectorOf } from '../../index/vectors/vector';
import { storedVector } from '../../index/vectors/vector-index';
import type { StoredName } from '../../model/record';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { passesFilter } from '../match/conditions';
import type { Condition } from '../match/narrowed-query';
import { SumQuery } from '../match/sum-query';
import type { Plan } from '../search';
import { UNKNOWN_CHANCES } from './doubts/chances';
import { NO_DOUBTS } from './doubts/doubts';
import type { VectorAccess } from './meaning';
import { MeaningQuery } from './meaning-query';

/** A longer record is stood for by this many passages, from all over it. */
const MOST_PASSAGES = 64;

const NOTHING = new SumQuery([]);

interface Found {
  segment: SegmentContext;
  record: number;
}

async function findVisible(
  name: StoredName,
  { segments }: SearchContext,
): Promise<Found | undefined> {
  for (const segment of segments) {
    const [record] = (await recordsNamed(segment.reader, [name], segment.visible)).keys();
    if (record !== undefined) return { segment, record };
  }
  return undefined;
}

/** The mean of a record's vectors, once it has them all. */
async function meanVector(
  { segment, record }: Found,
  { vectorsOf, cache }: VectorAccess,
): Promise<UnitVector | 'pending' | 'empty'> {
  const vectors = await vectorsOf(segment);
  const [first, end] = vectors.passages.firsts.subarray(record, record + 2);
  if (first === end) return 'empty';
  if (vectors.slots.subarray(first, end).includes(NO_SLOT)) return 'pending';
  const passages = range(first, end, Math.ceil((end - first) / MOST_PASSAGES));
  const stored = await cache.withPages(() =>
    readAll(passages, (each) => storedVector(vectors, each)),
  );
  return unitVectorOf(sumOf(stored));
}

/** Plans the search for the records that are nearest to one. A hidden record is like one that is not there. */
export async function planSimilar(
  name: StoredName,
  access: VectorAccess,
  context: SearchContext,
): Promise<Plan> {
  const own = await findVisible(name, context);
  const vector = own ? await meanVector(own, access) : 'empty';
  if (!own || vector === 'empty') return { query: NOTHING, corrections: [], semantic: 'skipped' };
  if (vector === 'pending') return { query: NOTHING, corrections: [], semantic: 'partial' };
  const isAnother: Condition = async (segment) =>
    segment === own.segment ? (record) => record !== own.record : undefined;
  const words = {
    ...NO_DOUBTS,
    query: NOTHING,
    conditions: [isAnother, passesFilter],
    match: 'any' as const,
    ceiling: 0,
    kind: 'question' as const,
  };
  const query = await MeaningQuery.create(
    words,
    { ...access, vector, label: '', share: 1, chances: UNKNOWN_CHANCES },
    context,
  );
  return { query, corrections: [], semantic: query.isPartial ? 'partial' : 'used' };
}
