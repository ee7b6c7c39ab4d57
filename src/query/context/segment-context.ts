import type { Columns } from '../../index/components/columns/columns';
import type { DocumentPositions } from '../../index/components/columns/documents';
import {
  type Postings,
  POSTINGS_PER_BLOCK,
  type TermList,
  type TermPostings,
} from '../../index/components/terms/postings';
import type { Terms } from '../../index/components/terms/terms';
import type { Arena } from '../../index/encoding/arena';
import { RecordSet } from '../../index/encoding/record-set';
import type { LoadedNumbers } from '../../index/encoding/stored-numbers';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { PRICES } from '../budget/prices';
import type { Predicate, PredicateLoader } from '../filter/predicate';
import { listed } from '../match/matches';
import { Gaps, type Origin } from '../places/gaps';
import type { Norms } from '../ranking/norms';
import { SearchColumn } from './search-column';
import type { Workspace } from './workspace';

export interface SegmentParts {
  /** With its columns and terms open. */
  reader: SegmentReader;
  workspace: Workspace;
  visible: RecordSet;
  norms: Norms;
  filter: PredicateLoader | undefined;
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
  readonly filter: PredicateLoader | undefined;
  private readonly memos = new Map<object | string, unknown>();

  constructor({ reader, workspace, visible, norms, filter }: SegmentParts) {
    this.reader = reader;
    this.columns = reader.columns;
    this.terms = reader.terms;
    this.workspace = workspace;
    this.visible = visible;
    this.norms = norms;
    this.filter = filter;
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

  /** The column that a dotted path lies in, loaded for these records. */
  async columnOf(path: string, records: Int32Array): Promise<SearchColumn> {
    const { reader, workspace } = this;
    return SearchColumn.load(await reader.columnOf(path, workspace.pacer), records, workspace);
  }

  /** How far these records are from a point. */
  gapsFrom(origin: Origin, records: Int32Array): Promise<Gaps> {
    return Gaps.load(origin, this.reader, records, this.workspace);
  }

  /** The hashes of these records' bases, by record. */
  hashesOf(records: Int32Array): Promise<LoadedNumbers> {
    return this.withPages(() => this.columns.arrays.hashes.load(records));
  }

  /** Where the documents of some postings lie. `wanted` has their numbers in each list. */
  positionsOf(lists: Postings[], wanted: number[][]): Promise<DocumentPositions> {
    const count = wanted.reduce((sum, { length }) => sum + length, 0);
    const [records, shapes] = [new Int32Array(count), new Int32Array(count)];
    let length = 0;
    lists.forEach((list, n) => {
      for (const posting of wanted[n]) {
        records[length] = list.records[posting];
        shapes[length++] = list.shapes[posting];
      }
    });
    return this.withPages(() => this.columns.positionsOf(records, shapes));
  }

  /** Gives a test of whether a document of these records is in a field that is searched. */
  async searchedIn(records: Int32Array): Promise<(record: number, place: number) => boolean> {
    const shapes = await this.withPages(() => this.columns.shapesOf(records));
    return (record, place) => this.norms.of(shapes.at(record, place)) > 0;
  }

  /** Whether a visible document may be a result: it is in a wanted field, and its record `passes` the filter. */
  isUsable(record: number, shape: number, passes: Predicate | undefined): boolean {
    return this.norms.of(shape) > 0 && (!passes || passes(record));
  }

  /** For each posting, 1 if it {@link isUsable}. */
  async usableAmong(postings: Postings, into: Arena): Promise<Uint8Array> {
    const { length, records, shapes } = postings;
    const passes = this.filter && (await this.filter(listed(postings)));
    const usable = into.bytes(length);
    await this.workspace.inSteps(length, PRICES.look, (from, to) => {
      for (let i = from; i < to; i++)
        usable[i] = Number(this.isUsable(records[i], shapes[i], passes));
    });
    return usable;
  }

  /** An empty set, which lasts as long as the arena's arrays. */
  newSet(arena: Arena = this.workspace.arena): RecordSet {
    this.workspace.budget.spend(PRICES.bit, this.visible.size);
    return RecordSet.none(this.reader.segment.count, arena.tables);
  }
}
