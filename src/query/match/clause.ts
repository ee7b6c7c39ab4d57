import { sideBySide } from '../../async/side-by-side';
import type { Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { MatchKind } from '../../types';
import { PRICES } from '../budget/prices';
import type { SegmentContext } from '../context/segment-context';
import type { AnyProbe } from '../spans/probes';
import type { SpanQuery } from '../spans/span-query';
import { openUnion, readUnion, type Source } from '../spans/union';

/** One way to answer a clause. */
export interface Alternative {
  indexer: RegisteredIndexer;
  kind: MatchKind;
  /** With the indexer's boost. */
  weight: number;
  probe: AnyProbe;
  query: SpanQuery;
}

/** A part of the phrase that adds to the score: a word, a pair, a name or a quotation. */
export class Clause {
  readonly label: string;
  /** Best first. A term that two of them find counts for the first only. */
  readonly alternatives: Alternative[];
  readonly queries: SpanQuery[];
  private readonly isCostly: boolean;

  constructor(label: string, alternatives: Alternative[]) {
    this.label = label;
    this.alternatives = [...alternatives].sort((a, b) => b.weight - a.weight);
    this.queries = this.alternatives.map(({ query }) => query);
    this.isCostly = this.queries.some(({ isCostly }) => isCostly);
  }

  /** Reads and keeps what there is room for. Segments are opened side by side, so that they share round trips. */
  async load(segments: SegmentContext[]): Promise<void> {
    const wanted = segments.filter((segment) => !segment.remembers(this) && this.isKept(segment));
    const opened = await sideBySide(wanted, (segment) => openUnion(this.queries, segment));
    for (const [s, segment] of wanted.entries()) {
      if (this.isKept(segment)) await this.keep(segment, opened[s]);
    }
  }

  /**
   * For each alternative, its postings; see `SpanQuery.postings`. They are read once for a search
   * while it has memory to spare, and otherwise each time.
   */
  async postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[][]> {
    if (this.isKept(segment)) return this.keep(segment);
    return readUnion(await openUnion(this.queries, segment), segment, within, into);
  }

  /** Lends the same for as long as `work` takes. */
  withPostings<T>(
    segment: SegmentContext,
    within: RecordSet,
    work: (lists: Postings[][], scratch: Arena) => Promise<T>,
  ): Promise<T> {
    return segment.workspace.withScratch(async (scratch) =>
      work(await this.postings(segment, within, scratch), scratch),
    );
  }

  private isKept(segment: SegmentContext): boolean {
    return segment.remembers(this) || this.isCostly || segment.workspace.budget.hasRoomToKeep;
  }

  private keep(segment: SegmentContext, opened?: Source[]): Promise<Postings[][]> {
    return segment.memo(this, async () => {
      const sources = opened ?? (await openUnion(this.queries, segment));
      return readUnion(sources, segment, segment.visible, segment.workspace.arena);
    });
  }
}

/** Adds the postings' records that are `within` to a set, if their fields are searched. Says how many were new. */
export async function addRecords(
  lists: Postings[],
  segment: SegmentContext,
  within: RecordSet,
  set: RecordSet,
): Promise<number> {
  const { norms, workspace } = segment;
  const { hasAllFields } = norms;
  let added = 0;
  for (const { length, records, shapes } of lists) {
    workspace.budget.spend(PRICES.look, length);
    for (let i = 0; i < length; i++) {
      if (within.has(records[i]) && (hasAllFields || norms.of(shapes[i]) > 0))
        added += set.addNew(records[i]);
    }
    if (workspace.pacer.dueAfter(length)) await workspace.pacer.rest();
  }
  return added;
}

/** The records `within` that have one of the clauses, in a field that is searched. */
export async function recordsWithAny(
  clauses: Clause[],
  segment: SegmentContext,
  within: RecordSet,
  into: Arena,
): Promise<RecordSet> {
  const having = segment.newSet(into);
  for (const clause of clauses) {
    await clause.withPostings(segment, within, (lists) =>
      addRecords(lists.flat(), segment, within, having),
    );
  }
  return having;
}
