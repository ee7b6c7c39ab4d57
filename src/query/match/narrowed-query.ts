import type { Pacer } from '../../async/pacer';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { Predicate } from '../filter/predicate';
import { AllRecordsQuery } from './all-records-query';
import { AT_ONCE, type Matches, recordsOf } from './matches';
import type { Explanation, Query } from './query';

/** Gives a test for the records that have matched so far, or nothing if it rules none out. */
export type Condition = (
  segment: SegmentContext,
  matches: Matches,
) => Promise<Predicate | undefined>;

/** Keeps the matches that pass, in place. */
export async function keepMatches(
  matches: Matches,
  passes: Predicate,
  pacer: Pacer,
): Promise<Matches> {
  const { records, scores } = matches;
  let length = 0;
  await pacer.inSteps(matches.length, AT_ONCE, (from, to) => {
    for (let i = from; i < to; i++) {
      if (!passes(records[i])) continue;
      records[length] = records[i];
      scores[length] = scores[i];
      length++;
    }
  });
  return { length, records, scores };
}

/** A query's matches that meet some conditions. Their scores stay as they are. */
export class NarrowedQuery implements Query {
  private readonly query: Query;
  private readonly conditions: Condition[];

  /** Each condition sees only what the earlier ones have left, so the costly ones go last. */
  constructor(query: Query, conditions: Condition[]) {
    this.query = query;
    this.conditions = conditions;
  }

  async matches(segment: SegmentContext): Promise<Matches> {
    let matches = await this.query.matches(segment);
    for (const condition of this.conditions) {
      if (matches.length === 0) break;
      const passes = await condition(segment, matches);
      if (passes) matches = await keepMatches(matches, passes, segment.workspace.pacer);
    }
    return matches;
  }

  explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    return this.query.explain(segment, records);
  }
}

/** The visible records that meet the conditions. */
export async function recordsMeeting(
  conditions: Condition[],
  segment: SegmentContext,
): Promise<RecordSet> {
  if (conditions.length === 0) return segment.visible;
  const query = new NarrowedQuery(new AllRecordsQuery(), conditions);
  return recordsOf(await query.matches(segment), segment);
}
