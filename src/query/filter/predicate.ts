import { sideBySide } from '../../async/side-by-side';
import { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { PRICES } from '../budget/prices';
import { SearchColumn } from '../context/search-column';
import type { Workspace } from '../context/workspace';
import { Gaps } from '../places/gaps';
import { isLookupOfIds, selectIds } from './select';
import { combine, type Filter, type Leaf } from './selector';
import { Verdicts } from './verdicts';

export type Predicate = (record: number) => boolean;

/** Loads what a test needs of some records, and gives a predicate that may be asked about those. */
export type PredicateLoader = (records: Int32Array) => Promise<Predicate>;

/** Gives a leaf's predicate for the records that its column was loaded for. */
type BoundLeaf = (column: SearchColumn) => Predicate;

/** Turns one search's filter into a predicate for each segment, to be asked about its matches only. */
export class FilterBinder {
  private readonly filter: Filter;
  private readonly workspace: Workspace;

  constructor(filter: Filter, workspace: Workspace) {
    this.filter = filter;
    this.workspace = workspace;
  }

  async bind(reader: SegmentReader, visible: RecordSet): Promise<PredicateLoader> {
    const { filter, workspace } = this;
    const ready = new Map<Leaf, Predicate>();
    const bound = new Map<Leaf, BoundLeaf>();
    for (const leaf of filter.leaves) {
      if (leaf.hasRegex) ready.set(leaf, await this.runAhead(leaf, reader, visible));
      else if (isLookupOfIds(leaf)) ready.set(leaf, await this.lookUp(leaf, reader, visible));
      else if (!leaf.cap) bound.set(leaf, this.bindLeaf(leaf));
    }
    const names = [...new Set(Array.from(bound.keys(), ({ root }) => root))];
    return async (records) => {
      const loaded = await sideBySide(names, (name) => this.load(reader, name, records));
      const columns = new Map(names.map((name, i) => [name, loaded[i]]));
      const measured = await this.measure(reader, records);
      return combine(filter.root, (leaf) => {
        const passes =
          ready.get(leaf) ?? measured.get(leaf) ?? bound.get(leaf)!(columns.get(leaf.root)!);
        return (record) => {
          workspace.budget.spend(PRICES.condition);
          return passes(record);
        };
      });
    };
  }

  private async load(
    reader: SegmentReader,
    path: string,
    records: Int32Array,
  ): Promise<SearchColumn> {
    const { workspace } = this;
    return SearchColumn.load(await reader.columnOf(path, workspace.pacer), records, workspace);
  }

  /** The predicates of the leaves that are circles. */
  private async measure(reader: SegmentReader, records: Int32Array): Promise<Map<Leaf, Predicate>> {
    const predicates = new Map<Leaf, Predicate>();
    for (const leaf of this.filter.leaves) {
      if (!leaf.cap) continue;
      const { point, gap } = leaf.cap;
      const gaps = await Gaps.load(
        { attribute: leaf.path, point },
        reader,
        records,
        this.workspace,
      );
      predicates.set(leaf, (record) => gaps.numberOf(record) <= gap);
    }
    return predicates;
  }

  private async lookUp(leaf: Leaf, reader: SegmentReader, visible: RecordSet): Promise<Predicate> {
    const passing = await selectIds(leaf, reader, visible, this.workspace.pacer);
    return (record) => passing.has(record);
  }

  /** Each value is tested once, however often its column is loaded. */
  private bindLeaf({ test, conditions }: Leaf): BoundLeaf {
    let verdicts: Verdicts | undefined;
    return (column) => {
      const known = (verdicts ??= new Verdicts(column.size));
      const testCode = (code: number): boolean => {
        this.workspace.budget.spend(PRICES.value, conditions);
        return test(column.valueAt(code, conditions));
      };
      return (record) => known.of(column.codeOf(record), testCode);
    };
  }

  /**
   * Tests a regular expression on all visible records before the search, where the work can be timed
   * and can give way to other tasks. It never sees a hidden record's value, since its time would
   * reveal something about that.
   */
  private async runAhead(
    leaf: Leaf,
    reader: SegmentReader,
    visible: RecordSet,
  ): Promise<Predicate> {
    const { budget, pacer, arena } = this.workspace;
    const test: Leaf['test'] = (value) => {
      const start = performance.now();
      const passes = leaf.test(value);
      budget.count('regexMillis', performance.now() - start);
      return passes;
    };
    budget.spend(PRICES.value, visible.size);
    const records = visible.toArray();
    const passes = this.bindLeaf({ ...leaf, test })(await this.load(reader, leaf.root, records));
    const passing = RecordSet.none(reader.segment.count, arena.tables);
    await pacer.inSteps(records.length, 1, (i) => {
      if (passes(records[i])) passing.add(records[i]);
    });
    return (record) => passing.has(record);
  }
}
