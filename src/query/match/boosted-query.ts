import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { PRICES } from '../budget/prices';
import type { SegmentContext } from '../context/segment-context';
import type { Workspace } from '../context/workspace';
import type { Boost } from '../request/boosts';
import { binderOf, type BoostBinder } from '../ranking/boost-factors';
import { listed, type Matches } from './matches';
import type { Explanation, Query } from './query';

function labelOf(boost: Boost): string {
  return boost.kind === 'filter'
    ? boost.filter.paths.map(({ path }) => path).join(' ')
    : boost.attribute;
}

/** A query's matches, with each score multiplied by factors that come from the record's attributes. */
export class BoostedQuery implements Query {
  private readonly query: Query;
  private readonly labels: string[];
  private readonly binders: BoostBinder[];

  constructor(query: Query, boosts: Boost[], workspace: Workspace) {
    this.query = query;
    this.labels = boosts.map(labelOf);
    this.binders = boosts.map((boost) => binderOf(boost, workspace));
  }

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    const matches = await this.query.matches(segment, into);
    const { length, records, scores } = matches;
    if (length === 0) return matches;
    for (const bind of this.binders) {
      const factorOf = await bind(segment, listed(matches));
      await segment.workspace.inSteps(length, PRICES.sum, (from, to) => {
        for (let i = from; i < to; i++) scores[i] *= factorOf(records[i]);
      });
    }
    return matches;
  }

  /** Reasons add up to the score, so a boost's reason has what it adds to all that come before it. */
  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    const explanations = await this.query.explain(segment, records);
    const sums = new Map<number, number>();
    for (const { record, reason } of explanations)
      sums.set(record, (sums.get(record) ?? 0) + reason.score);
    for (const [i, bind] of this.binders.entries()) {
      const factorOf = await bind(segment, Int32Array.from(sums.keys()));
      for (const [record, sum] of sums) {
        const factor = factorOf(record);
        if (factor === 1) continue;
        const score = Math.fround(sum * (factor - 1));
        const reason = { query: this.labels[i], kind: 'boost' as const, rarity: 0, score, factor };
        explanations.push({ record, reason, findings: [] });
        sums.set(record, sum * factor);
      }
    }
    return explanations;
  }
}
