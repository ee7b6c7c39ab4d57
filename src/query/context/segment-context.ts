import type { Columns } from '../../index/components/columns/columns';
import type { TermPostings } from '../../index/components/terms/postings';
import type { Terms } from '../../index/components/terms/terms';
import { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';
import type { Predicate } from '../filter/predicate';
import type { Norms } from '../score/norms';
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

  /** The same view, with {@link Workspace.withOwnArena}. */
  withOwnArena(): SegmentContext {
    const { reader, visible, norms, passes } = this;
    const workspace = this.workspace.withOwnArena();
    return new SegmentContext({ reader, workspace, visible, norms, passes });
  }

  /** Runs one step of reading, after a rest if one is due; see `PageCache.withPages`. */
  withPages<T>(read: () => T): Promise<T> {
    return this.reader.cache.withPages(read, this.workspace.pacer);
  }

  /** Calls `make` once for each owner and remembers its result, so that queries need hold no state. */
  memo<T>(owner: object | string, make: () => T): T {
    const known = this.memos.get(owner) as T | undefined;
    if (known !== undefined) return known;
    const made = make();
    this.memos.set(owner, made);
    return made;
  }

  postingsOf(terms: readonly number[], within: RecordSet = this.visible): TermPostings {
    return this.terms.postings.read(terms, within, this.workspace.arena);
  }

  /** Whether a visible document may be a result: it is in a wanted field, and its record passes. */
  isUsable(record: number, shape: number): boolean {
    return this.norms.of(shape) > 0 && (!this.passes || this.passes(record));
  }

  /** An empty set, which lasts as long as the search. */
  newSet(): RecordSet {
    return RecordSet.none(this.columns.records.count, this.workspace.arena);
  }
}
