import type { Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { Clause } from '../match/clause';
import { traitsOf } from '../ranking/kinds';
import type { SpanQuery } from './span-query';
import { anyMayFind } from './union';

/** Wherever a word of the phrase was found. It takes the postings that the word's clause has read. */
export class FoundQuery implements SpanQuery {
  /** Its postings are at hand, so a phrase starts from it. */
  readonly sureLetters = Infinity;
  readonly isCostly = false;
  private readonly clause: Clause;
  private readonly placing: boolean[];

  constructor(clause: Clause) {
    this.clause = clause;
    this.placing = clause.alternatives.map(({ kind }) => !!traitsOf(kind).isPlaced);
  }

  mayFind(segment: SegmentContext): boolean {
    return anyMayFind(
      this.clause.queries.filter((_, i) => this.placing[i]),
      segment,
    );
  }

  async postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]> {
    return (await this.clause.postings(segment, within, into))
      .filter((_, i) => this.placing[i])
      .flat();
  }
}
