import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { recordsNamed } from '../../index/segment/stored-records';
import type { StoredName } from '../../model/record';
import type { Ranked } from '../collect/ranking';
import type { SegmentContext } from '../context/segment-context';
import type { Matches } from '../match/matches';
import { keepMatches } from '../match/narrowed-query';
import type { Explanation, Query } from '../match/query';
import type { Request } from '../request/request';

/** No record earns such a score, and single precision still tells a million of them apart. */
const scoreAt = (place: number): number => 2 ** 127 * (1 - place / 2 ** 20);

/**
 * A query's matches, and ahead of them the pinned records that a search may find. Those lead by
 * their scores, so that pages, groups and counts need not know of them.
 */
export class PinnedQuery implements Query {
  private readonly query: Query;
  private readonly pins: StoredName[];
  /** For each pinned record, the score that the query has given it, if any. */
  private readonly earned = new Map<SegmentContext, Map<number, number | undefined>>();

  constructor(query: Query, { pins = [], types }: Request) {
    this.query = query;
    this.pins = pins.filter(({ type }) => types?.includes(type) ?? true);
  }

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const [places, all] = [await this.placesIn(segment), await this.query.matches(segment, into)];
    if (places.size === 0) return all;
    const earned = new Map<number, number | undefined>();
    for (const record of places.keys()) {
      const at = all.records.subarray(0, all.length).indexOf(record);
      earned.set(record, at < 0 ? undefined : Math.fround(all.scores[at]));
    }
    this.earned.set(segment, earned);

    const others = await keepMatches(all, (record) => !places.has(record), segment.workspace);
    const length = places.size + others.length;
    const [records, scores] = [into.ints(length), into.floats(length)];
    records.set([...places.keys()]);
    scores.set(Array.from(places.values(), scoreAt));
    records.set(others.records.subarray(0, others.length), places.size);
    scores.set(others.scores.subarray(0, others.length), places.size);
    return { length, records, scores };
  }

  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    const earned = this.earned.get(segment);
    const matched = segment.newSet();
    for (const record of records.toArray())
      if (!earned?.has(record) || earned.get(record) !== undefined) matched.add(record);
    return matched.size > 0 ? this.query.explain(segment, matched) : [];
  }

  /** A result with the score that it has earned, which is what its reasons add up to. */
  unmask(ranked: Ranked): Ranked {
    const earned = this.earned.get(ranked.segment);
    if (!earned?.has(ranked.record)) return ranked;
    return { ...ranked, score: earned.get(ranked.record) ?? 0, isPinned: true };
  }

  /** By record: the places among the pins of those that are visible and pass the filter. */
  private async placesIn({
    reader,
    visible,
    filter,
    workspace,
  }: SegmentContext): Promise<Map<number, number>> {
    const places = await recordsNamed(reader, this.pins, visible, workspace.pacer);
    const passes = places.size > 0 && (await filter?.(Int32Array.from(places.keys())));
    return passes ? new Map([...places].filter(([record]) => passes(record))) : places;
  }
}
