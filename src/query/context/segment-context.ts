import type { Columns } from '../../index/components/columns/columns';
import {
  type Postings,
  POSTINGS_PER_BLOCK,
  type TermList,
  type TermPostings,
} from '../../index/components/terms/postings';
import type { Terms } from '../../index/components/terms/terms';
import type { Arena } from '../../index/encoding/arena';
import { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { PRICES } from '../budget/prices';
import type { Predicate } from '../filter/predicate';
import type { Norms } from '../score/norms';
import { SearchColumn } from './search-column';
import type { Workspace } from './workspace';

export interface SegmentParts {
  /** With its columns and terms open. */
  reader: SegmentReader;
  workspace: Workspace;
  visible: RecordSet;
  norms: Norms;
  passes: Predicate | undefined;
}

/** One segment as one search sees it. */
export class SegmentContext {
  readonly reader: SegmentReader;
  readonly columns: Columns;
  readonly terms: Terms;
  readonly workspace: Workspace;
  /** The records that are neither deleted nor hidden. No query sees any other. */
  readonly visible: RecordSet;
  readonly norms: Norms;
  /** The request's `filter` and `excludes`. Unlike a restriction, they change no statistic. */
  readonly passes: Predicate | undefined;
  private readonly memos = new Map<object | string, unknown>();

  constructor({ reader, workspace, visible, norms, passes }: SegmentParts) {
    this.reader = reader;
    this.columns = reader.columns;
    this.terms = reader.terms;
    this.workspace = workspace;
    this.visible = visible;
    this.norms = norms;
    this.passes = passes;
  }

  /** Runs one step of reading, after a rest if one is due; see `PageCache.withPages`. */
  withPages<T>(read: () => T): Promise<T> {
    return this.reader.cache.withPages(read, this.workspace.pacer);
  }

  /**
   * Calls `make` once for each owner and remembers its result, so that queries need hold no state.
   * A promise that fails is forgotten, since the search may go on without the part that made it.
   */
  memo<T>(owner: object | string, make: () => T): T {
    const known = this.memos.get(owner) as T | undefined;
    if (known !== undefined) return known;
    const made = make();
    this.memos.set(owner, made);
    if (made instanceof Promise) made.catch(() => this.memos.delete(owner));
    return made;
  }

  remembers(owner: object): boolean {
    return this.memos.has(owner);
  }

  /** The postings of some terms in the records `within`, which are visible. */
  decode(lists: TermList[], within: RecordSet, into: Arena): TermPostings {
    return this.workspace.withTables((tables) => {
      const postings = this.terms.postings.decode(lists, within, tables);
      this.payForPostings(postings.length, within);
      return postings.moveTo(into);
    });
  }

  /** The same, from their numbers. */
  async postingsOf(terms: number[], within: RecordSet, into: Arena): Promise<TermPostings> {
    return this.decode(await this.withPages(() => this.terms.postings.open(terms)), within, into);
  }

  /**
   * Pays for the postings that were found `within`, and for the visible ones that were probably
   * passed over. Counting those would count the blocks that hidden records have shaped.
   */
  payForPostings(count: number, within: RecordSet): void {
    if (count === 0) return;
    const { budget } = this.workspace;
    budget.count('searchPostings', count);
    budget.spend(PRICES.posting, count);
    budget.spend(
      PRICES.look,
      count * Math.min(POSTINGS_PER_BLOCK, this.visible.size / within.size),
    );
  }

  /** The numbers of the postings that are in these records. */
  postingsIn({ records, length }: Postings, wanted: RecordSet): number[] {
    this.workspace.budget.spend(PRICES.look, length);
    return wanted.placesIn(records, length);
  }

  columnOf(path: string): Promise<SearchColumn> {
    return SearchColumn.open(this.reader, path, this.workspace);
  }

  /** Whether a visible document may be a result: it is in a wanted field, and its record passes. */
  isUsable(record: number, shape: number): boolean {
    return this.norms.of(shape) > 0 && (!this.passes || this.passes(record));
  }

  /** For each posting, 1 if it {@link isUsable}. */
  async usableAmong({ length, records, shapes }: Postings, into: Arena): Promise<Uint8Array> {
    const usable = into.bytes(length);
    await this.workspace.inSteps(length, PRICES.look, (from, to) => {
      for (let i = from; i < to; i++) usable[i] = Number(this.isUsable(records[i], shapes[i]));
    });
    return usable;
  }

  /** An empty set, which lasts as long as the arena's arrays. */
  newSet(arena: Arena = this.workspace.arena): RecordSet {
    this.workspace.budget.spend(PRICES.bit, this.visible.size);
    return RecordSet.none(this.columns.records.count, arena.tables);
  }
}
