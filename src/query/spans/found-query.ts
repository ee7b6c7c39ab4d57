import type { Postings } from '../../index/components/terms/postings';
import type { MatchKind } from '../../types';
import type { SegmentContext } from '../context/segment-context';
import type { Clause } from '../match/clause';
import type { SpanQuery } from './span-query';
import { unionCost } from './union';

/** The kinds of match by which a word counts as standing at a position. */
const PLACING: MatchKind[] = ['typed', 'inflection', 'variant', 'completion', 'typo'];

/** Wherever a word of the phrase was found. It takes the postings that the word's clause has read. */
export class FoundQuery implements SpanQuery {
  private readonly clause: Clause;
  private readonly placing: boolean[];

  constructor(clause: Clause) {
    this.clause = clause;
    this.placing = clause.alternatives.map(({ kind }) => PLACING.includes(kind));
  }

  cost(segment: SegmentContext): number {
    return unionCost(
      this.clause.queries.filter((_, i) => this.placing[i]),
      segment,
    );
  }

  async postings(segment: SegmentContext): Promise<Postings[]> {
    return (await this.clause.postings(segment)).filter((_, i) => this.placing[i]).flat();
  }
}
