import sortBy from 'lodash/sortBy';
import sumBy from 'lodash/sumBy';
import type { Postings } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import { SpanList } from './span-list';
import type { SpanQuery } from '../span-query';
import { anyMayFind, unionPostings } from '../union';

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

const sureLettersOf = (step: Step): number => Math.min(...step.map((query) => query.sureLetters));

/** Steps that follow each other in one document, with `gap` other words between each two. */
export class PhraseQuery implements SpanQuery {
  readonly sureLetters: number;
  readonly isCostly = true;
  private readonly steps: Step[];
  /** The likely rarest first. A step that is given twice, as the same array, is here once. */
  private readonly distinct: Step[];
  private readonly gap: number;

  constructor(steps: Step[], gap = 0) {
    this.steps = steps;
    this.distinct = sortBy([...new Set(steps)], (step) => -sureLettersOf(step));
    this.sureLetters = sureLettersOf(this.distinct[0] ?? []);
    this.gap = gap;
  }

  mayFind(segment: SegmentContext): boolean {
    return anyMayFind(this.distinct[0] ?? [], segment);
  }

  async postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]> {
    if (this.steps.length <= 1) return unionPostings(this.steps[0] ?? [], segment, within, into);
    return segment.workspace.withScratch(async (scratch) => {
      const candidates = await this.candidates(segment, within, scratch);
      const spans = candidates && (await this.match(candidates, segment, scratch));
      return spans?.length ? [spans.toPostings(into)] : [];
    });
  }

  /** Each step is read in the records that have the earlier ones, so most of its postings are skipped. */
  private async candidates(
    segment: SegmentContext,
    within: RecordSet,
    arena: Arena,
  ): Promise<Candidates | undefined> {
    const postings = new Map<Step, Postings[]>();
    let records = within;
    for (const step of this.distinct) {
      const lists = await unionPostings(step, segment, records, arena);
      const count = sumBy(lists, 'length');
      if (count === 0) return undefined;
      segment.workspace.budget.spend(PRICES.look, count);
      const left = segment.newSet(arena);
      const found = lists.map((list) => addRecords(list, records, left));
      if (!found.includes(true)) return undefined;
      postings.set(step, lists);
      records = left;
    }
    return { records, postings };
  }

  private async match(
    { records, postings }: Candidates,
    segment: SegmentContext,
    arena: Arena,
  ): Promise<SpanList> {
    const spansOf = (step: Step): Promise<SpanList> =>
      SpanList.read(segment, postings.get(step)!, records, arena);
    const [first, ...rest] = this.steps;
    let spans = await spansOf(first);
    const known = new Map<Step, SpanList>();
    for (const step of rest) {
      if (spans.length === 0) break;
      const next = known.get(step) ?? (await spansOf(step));
      known.set(step, next);
      spans = await spans.extend(next, this.gap);
    }
    return spans;
  }
}
