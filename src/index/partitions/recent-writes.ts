/** So many partitions are remembered. A write to more counts as one to all. */
export const MOST_RECENT = 64;

/**
 * Which partitions an unbroken series of writes has changed. Any other change of the revision ends
 * the series, so no other kind of commit needs to know of this.
 */
export interface RecentWrites {
  /** The revisions before the first write, and after the last. */
  from: string;
  to: string;
  count: number;
  /** Each key with the number of its last write, oldest first. */
  keys: [key: number, write: number][];
  /** The last write that has lost a key from that list. */
  forgotten: number;
}

interface Revised {
  revision: string;
  recentWrites?: RecentWrites;
}

function seriesOf({ revision, recentWrites }: Revised): RecentWrites {
  if (recentWrites?.to === revision) return recentWrites;
  return { from: revision, to: revision, count: 0, keys: [], forgotten: 0 };
}

export function afterWrite(
  before: Revised,
  { revision, partitions }: { revision: string; partitions?: number[] },
): Revised {
  if (revision === before.revision) return { revision, recentWrites: before.recentWrites };
  if (!partitions) return { revision, recentWrites: undefined };
  const series = seriesOf(before);
  const count = series.count + 1;
  const keys = series.keys.filter(([key]) => !partitions.includes(key));
  for (const key of partitions) keys.push([key, count]);
  const forgotten = keys.splice(0, keys.length - MOST_RECENT).at(-1)?.[1] ?? series.forgotten;
  return { revision, recentWrites: { from: series.from, to: revision, count, keys, forgotten } };
}

/** The keys that were written from one state to a later one, if nothing else has changed an answer. */
export function partitionsWritten(before: Revised, after: Revised): number[] | undefined {
  const [earlier, later] = [seriesOf(before), seriesOf(after)];
  const { count } = earlier;
  if (earlier.from !== later.from || count < later.forgotten || count > later.count)
    return undefined;
  return later.keys.filter(([, write]) => write > count).map(([key]) => key);
}
