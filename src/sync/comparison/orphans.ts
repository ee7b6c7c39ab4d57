import sumBy from 'lodash/sumBy';
import { inGroups } from '../../async/in-groups';
import { liveCount, type State } from '../../index/commit/state';
import { stampOf } from '../../index/pending';
import { scanRecords } from '../../index/segment/stored-records';
import { baseKey } from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import { baseOfId, idsOf } from '../documents/ids';
import type { Place } from '../leadership/anchor';
import type { ComparisonParts } from './parts';

const RECORDS_AT_ONCE = 8000;

type Swept = NonNullable<Place['swept']>;

/** A stored record. It `isMissed` if it lacks attributes that the scan has filled in. */
interface Stored {
  base: StoredBase;
  isMissed: boolean;
}

/**
 * Removes the orphans, which are the records without a selected document, and copies any record that
 * the scan has missed. It adds each segment to `swept` when that is done, and then calls `onSegment`.
 */
export function removeOrphans(
  parts: ComparisonParts,
  swept: Swept,
  onSegment: () => Promise<void>,
): Promise<void> {
  const { index } = parts.context;
  return index.retryAfterMerge(async () => {
    const state = await index.manifest.refresh();
    const { segments } = state;
    await sweep(parts, { ...state, segments: [] });
    for (const segment of segments.filter(({ id }) => !swept.segments.includes(id))) {
      await sweep(parts, { ...state, segments: [segment], tail: new Map() });
      const done = segments.filter(({ id }) => id === segment.id || swept.segments.includes(id));
      swept.segments = done.map(({ id }) => id);
      const share = sumBy(done, liveCount) / Math.max(1, sumBy(segments, liveCount));
      swept.share = Math.max(swept.share, share);
      await onSegment();
    }
  });
}

async function sweep(parts: ComparisonParts, state: State): Promise<void> {
  const { context, source, mirror, tenure, signal } = parts;
  for await (const records of inGroups(storedIn(parts, state), () => RECORDS_AT_ONCE)) {
    signal.throwIfAborted();
    tenure.guard();
    const orphans = new Map(records.map(({ base }) => [baseKey(base), base]));
    const bases = records.filter(({ isMissed }) => !isMissed).map(({ base }) => base);
    for await (const { _id } of source.withIds(idsOf(bases, context.driver), { _id: 1 }, signal)) {
      const base = baseOfId(_id);
      if (base !== undefined) orphans.delete(baseKey(base));
    }
    await mirror.copy(idsOf(orphans.values(), context.driver));
  }
}

async function* storedIn(parts: ComparisonParts, state: State): AsyncGenerator<Stored> {
  const { stamp } = parts.tenure;
  for await (const { type, base, attributes } of scanRecords(parts.context.index.cache, state)) {
    if (type !== parts.config.type) continue;
    yield { base, isMissed: stamp !== undefined && stampOf(attributes) !== stamp };
  }
}
