import difference from 'lodash/difference';
import { Pacer } from '../async/pacer';
import { OUTLINE } from '../model/attributes';
import type { StoredRecord } from '../model/record';
import { type Segment, type State, withDeleted } from './commit/state';
import { RecordSet } from './encoding/record-set';
import { type Gap, STAMP, stampOf } from './pending';
import type { SearchIndex } from './search-index';
import type { Snapshot } from './snapshot';

/** A restriction, as far as it matters here. */
interface Naming {
  pathsOf(type: string): { path: string }[];
  ruled?: string[];
}

const RECORDS_AT_ONCE = 65_536;

/** For each segment of a state, what is left of it without some gaps. */
const remainders = new WeakMap<Segment, Map<string, Promise<Segment>>>();

/** A type whose rule is not known here is a gap too. Those come first. */
function gapsOf({ pending }: SearchIndex, state: State, { pathsOf, ruled }: Naming): Gap[] {
  const unruled = ruled ? difference(state.guarded, ruled) : [];
  return [
    ...unruled.map((type) => ({ type })),
    ...pending.gaps(state, (type) => pathsOf(type).map(({ path }) => path)),
  ];
}

async function remainderOf(index: SearchIndex, segment: Segment, gaps: Gap[]): Promise<Segment> {
  const reader = index.reader(segment);
  const pacer = new Pacer();
  const columns = await index.cache.withPages(() => reader.columns, pacer);
  const hidden = RecordSet.none(segment.count);
  for (const { type, run } of gaps) {
    if (columns.numbersOfType(type).length === 0) continue;
    const stamped = await index.cache.withPages(
      () => (run ? reader.attributes.recordsWith(STAMP.slice(OUTLINE.length), [run]) : undefined),
      pacer,
    );
    const all = RecordSet.all(segment.count).toArray();
    const typeOf = await index.cache.withPages(() => columns.typesOf(all), pacer);
    await pacer.inSteps(segment.count, RECORDS_AT_ONCE, (from, to) => {
      for (let record = from; record < to; record++)
        if (typeOf(record) === type && !stamped?.has(record)) hidden.add(record);
    });
  }
  return withDeleted(segment, segment.deleted.with(hidden.toArray()));
}

function sharedRemainder(index: SearchIndex, segment: Segment, gaps: Gap[]): Promise<Segment> {
  const known = remainders.get(segment) ?? new Map<string, Promise<Segment>>();
  remainders.set(segment, known);
  const key = JSON.stringify(gaps);
  const remainder = known.get(key) ?? remainderOf(index, segment, gaps);
  known.set(key, remainder);
  return remainder.catch((error: unknown) => {
    known.delete(key);
    throw error;
  });
}

/**
 * A snapshot in which the records that a restriction cannot judge yet count as deleted. So they are
 * in no result and in no statistic.
 */
export async function judgeable(
  index: SearchIndex,
  snapshot: Snapshot,
  restriction: Naming | undefined,
): Promise<Snapshot> {
  const gaps = restriction ? gapsOf(index, snapshot.state, restriction) : [];
  if (gaps.length === 0) return snapshot;
  const segments: Segment[] = [];
  for (const segment of snapshot.segments)
    segments.push(await sharedRemainder(index, segment, gaps));
  return { ...snapshot, segments };
}

/** Whether a restriction can judge this record of the latest state. */
export function isJudgeable(
  index: SearchIndex,
  { type, attributes }: StoredRecord,
  restriction: Naming,
): boolean {
  const gap = gapsOf(index, index.manifest.state, restriction).find((each) => each.type === type);
  return !gap || (gap.run !== undefined && gap.run === stampOf(attributes));
}
