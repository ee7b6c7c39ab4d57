import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { PRICES } from '../budget/prices';
import type { SegmentContext } from '../context/segment-context';
import type { Workspace } from '../context/workspace';
import type { Predicate } from '../filter/predicate';
import { AllRecordsQuery } from './all-records-query';
import { type Matches, recordsOf } from './matches';
import type { Explanation, Query } from './query';

/** Gives a test for the records that have matched so far, or nothing if it rules none out. The test may use `scratch`. */
export type Condition = (
  segment: SegmentContext,
  matches: Matches,
  scratch: Arena,
) => Promise<Predicate | undefined>;

/** Keeps the matches that pass, in place. */
export async function keepMatches(
  matches: Matches,
  passes: Predicate,
  workspace: Workspace,
): Promise<Matches> {
  const { records, scores } = matches;
  let length = 0;
  await workspace.inSteps(matches.length, PRICES.look, (from, to) => {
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

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const { workspace } = segment;
    let matches = await this.query.matches(segment, into);
    for (const condition of this.conditions) {
      if (matches.length === 0) break;
      await workspace.withScratch(async (scratch) => {
        const passes = await condition(segment, matches, scratch);
        if (passes) matches = await keepMatches(matches, passes, workspace);
      });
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
  return segment.workspace.withScratch(async (scratch) =>
    recordsOf(await query.matches(segment, scratch), segment),
  );
}
