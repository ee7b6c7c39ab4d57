import intersection from 'lodash/intersection';
import isEqual from 'lodash/isEqual';
import sumBy from 'lodash/sumBy';
import { Pacer } from '../async/pacer';
import type { Step } from './commit/manifest';
import { hasComponents, type Segment, segmentById, type State } from './commit/state';
import { COLUMNS } from './components/columns/columns';
import type { SearchIndex } from './search-index';
import { readAllLines, readLines } from './segment/stored-records';

/** Past these, finding out what changed would cost more than running every open search again. */
const MOST_STEPS = 500;
const MOST_RECORDS = 2000;
const MOST_BYTES = 4_000_000;

const without = (segments: Segment[], others: Segment[]): Segment[] =>
  segments.filter(({ id }) => !others.some((other) => other.id === id));

function hasSameSettings({ before, after }: Step): boolean {
  const model = before.vectors?.model;
  if (model !== undefined && model !== after.vectors?.model) return false;
  const settings = ['indexers', 'attachments', 'guarded', 'rules'] as const;
  return settings.every((name) => isEqual(before[name], after[name]));
}

/**
 * The lines that are live in `state` and are not in the same place in `other`, or `undefined` if
 * they are too many or cannot be looked up.
 */
async function linesOnlyIn(
  index: SearchIndex,
  state: State,
  other: State,
): Promise<string[] | undefined> {
  const unshared = without(state.segments, other.segments);
  if (sumBy(unshared, ({ records }) => records.bytes) > MOST_BYTES) return undefined;
  const lines = [...state.tail]
    .filter(([key, line]) => other.tail.get(key) !== line)
    .map(([, line]) => line);
  for (const segment of unshared) {
    for (const [record, line] of await readAllLines(index.cache, segment)) {
      if (!segment.deleted.has(record)) lines.push(line);
    }
  }
  // In a segment that both states have, only the deletions differ.
  let bytes = 0;
  for (const segment of without(state.segments, unshared)) {
    const { deleted } = segmentById(other, segment.id)!;
    if (deleted === segment.deleted) continue;
    const records = deleted.minus(segment.deleted).toArray();
    if (records.length === 0) continue;
    if (records.length > MOST_RECORDS || !hasComponents(segment, [COLUMNS])) return undefined;
    const reader = index.reader(segment);
    for await (const batch of readLines(Array.from(records, (record) => ({ reader, record })))) {
      for (const [, line] of batch) lines.push(line);
      bytes += sumBy(batch, ([, line]) => line.length);
      if (bytes > MOST_BYTES) return undefined;
    }
  }
  return lines;
}

/**
 * The records that some commits added or removed. They are found by comparing states, so it works
 * alike for other servers' writes, whatever has been flushed or merged between two looks.
 */
export class IndexChange {
  /** Whether some passages have gained or lost their vectors. */
  changesVectors = false;
  /** It can grow until it is first looked into. */
  isOpen = true;
  partitionBy: string | undefined;
  private readonly index: SearchIndex;
  /** The keys of those that were written, or `undefined` once any may have changed. */
  private partitions: Set<number> | undefined = new Set();
  /** `undefined` once anything may have changed. */
  private steps: Step[] | undefined = [];
  private reading: Promise<string[] | undefined> | undefined;

  constructor(index: SearchIndex) {
    this.index = index;
  }

  add(step: Step): void {
    const { before, after, partitions } = step;
    this.changesVectors ||= before.vectors?.revision !== after.vectors?.revision;
    if (this.steps?.length === MOST_STEPS) this.steps = undefined;
    if (!hasSameSettings(step)) this.addUnknown();
    this.steps?.push(step);
    if (!partitions) this.partitions = undefined;
    for (const key of partitions ?? []) this.partitions?.add(key);
    this.partitionBy = after.partitionBy;
  }

  /** For a change that no comparison of records shows, such as that of a weight. */
  addUnknown(): void {
    this.steps = undefined;
    this.partitions = undefined;
  }

  /** Whether all that has changed is records in other partitions than these, of {@link partitionBy}. */
  spares(keys: number[]): boolean {
    this.isOpen = false;
    return this.partitions !== undefined && !keys.some((key) => this.partitions!.has(key));
  }

  /** Each changed record as it was and as it is, or `undefined` if any record may have changed. */
  lines(): Promise<string[] | undefined> {
    this.isOpen = false;
    // The pages of a merged segment may be gone by now, and then nothing is known.
    this.reading ??= this.compare().catch(() => undefined);
    return this.reading;
  }

  private async compare(): Promise<string[] | undefined> {
    const { index, steps } = this;
    this.steps = undefined;
    if (!steps) return undefined;
    const pacer = new Pacer();
    const changed = new Set<string>();
    for (const { before, after } of steps) {
      const removed = await linesOnlyIn(index, before, after);
      const added = removed && (await linesOnlyIn(index, after, before));
      if (!removed || !added) return undefined;
      // A record that only moved, in a flush or a merge, is in both.
      const moved = new Set(intersection(removed, added));
      for (const line of [...removed, ...added]) if (!moved.has(line)) changed.add(line);
      if (changed.size > MOST_RECORDS) return undefined;
      if (pacer.due()) await pacer.rest();
    }
    const lines = [...changed];
    return sumBy(lines, ({ length }) => length) > MOST_BYTES ? undefined : lines;
  }
}
