import type { Postings } from '../../../index/components/terms/postings';
import type { RecordSet } from '../../../index/encoding/record-set';
import { readAll } from '../../../index/pages/missing-pages';
import type { SegmentContext } from '../../context/segment-context';
import { SpanList } from './span-list';
import type { SpanQuery } from '../span-query';
import { unionCost, unionPostings } from '../union';

/** One word of a phrase: any of these may be there. */
export type Step = SpanQuery[];

/** The records that have every step somewhere, and the postings of each step. */
interface Candidates {
  records: RecordSet;
  postings: Map<Step, Postings[]>;
}

/** Adds the postings' records that are `within`, and says whether there were any. */
function addRecords({ records, length }: Postings, within: RecordSet, into: RecordSet): boolean {
  let any = false;
  for (let i = 0; i < length; i++) {
    if (!within.has(records[i])) continue;
    into.add(records[i]);
    any = true;
  }
  return any;
}

/** Steps that follow each other in one document, with `gap` other words between each two. */
export class PhraseQuery implements SpanQuery {
  private readonly steps: Step[];
  /** A step that is given twice, as the same array, is read once. */
  private readonly distinct: Step[];
  private readonly gap: number;

  constructor(steps: Step[], gap = 0) {
    this.steps = steps;
    this.distinct = [...new Set(steps)];
    this.gap = gap;
  }

  cost(segment: SegmentContext): number {
    return this.steps.length > 0 ? Math.min(...this.costs(segment)) : 0;
  }

  async postings(segment: SegmentContext, within: RecordSet): Promise<Postings[]> {
    if (this.steps.length <= 1)
      return (await unionPostings(this.steps[0] ?? [], segment, within)).flat();
    const candidates = await this.candidates(segment, within);
    if (!candidates) return [];
    const spansOf = (step: Step): Promise<SpanList> =>
      SpanList.read(segment, candidates.postings.get(step)!, candidates.records);
    const [first, ...rest] = this.steps;
    let spans = await spansOf(first);
    const known = new Map<Step, SpanList>();
    for (const step of rest) {
      const next = known.get(step) ?? (await spansOf(step));
      known.set(step, next);
      spans = await spans.extend(next, this.gap);
      if (spans.length === 0) return [];
    }
    return [spans.toPostings()];
  }

  private costs(segment: SegmentContext): number[] {
    return segment.memo(this, () => readAll(this.distinct, (step) => unionCost(step, segment)));
  }

  /** The rarest step goes first, so that most postings of the others are skipped. */
  private async candidates(
    segment: SegmentContext,
    within: RecordSet,
  ): Promise<Candidates | undefined> {
    const costs = await segment.withPages(() => this.costs(segment));
    const postings = new Map<Step, Postings[]>();
    let records = within;
    for (const i of costs.map((_, step) => step).sort((a, b) => costs[a] - costs[b])) {
      const lists = (await unionPostings(this.distinct[i], segment, records)).flat();
      if (lists.every(({ length }) => length === 0)) return undefined;
      const left = segment.newSet();
      const found = lists.map((list) => addRecords(list, records, left));
      if (!found.includes(true)) return undefined;
      postings.set(this.distinct[i], lists);
      records = left;
    }
    return { records, postings };
  }
}
