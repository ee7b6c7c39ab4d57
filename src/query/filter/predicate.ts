import { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { PRICES } from '../budget/prices';
import { SearchColumn } from '../context/search-column';
import type { Workspace } from '../context/workspace';
import { combine, type Filter, type Leaf } from './selector';
import { remembering } from './verdicts';

export type Predicate = (record: number) => boolean;

/** Turns one search's filter into a predicate for each segment, to be asked about its matches only. */
export class FilterBinder {
  private readonly filter: Filter;
  private readonly workspace: Workspace;

  constructor(filter: Filter, workspace: Workspace) {
    this.filter = filter;
    this.workspace = workspace;
  }

  async bind(reader: SegmentReader, visible: RecordSet): Promise<Predicate> {
    const predicates = new Map<Leaf, Predicate>();
    for (const leaf of this.filter.leaves) {
      const binding = leaf.hasRegex
        ? this.runAhead(leaf, reader, visible)
        : this.bindLeaf(leaf, reader);
      predicates.set(leaf, await binding);
    }
    const { budget } = this.workspace;
    return combine(this.filter.root, (leaf) => {
      const passes = predicates.get(leaf)!;
      return (record) => {
        budget.spend(PRICES.condition);
        return passes(record);
      };
    });
  }

  private async bindLeaf(
    { path, test, conditions }: Leaf,
    reader: SegmentReader,
  ): Promise<Predicate> {
    const column = await SearchColumn.open(reader, path, this.workspace);
    const passes = remembering(column.size, (code) => {
      this.workspace.budget.spend(PRICES.value, conditions);
      return test(column.valueAt(code, conditions));
    });
    const { codes } = column;
    return (record) => passes(codes[record]);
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
    const passes = await this.bindLeaf({ ...leaf, test }, reader);
    budget.spend(PRICES.value, visible.size);
    const records = visible.toArray();
    const passing = RecordSet.none(reader.segment.count, arena.tables);
    await pacer.inSteps(records.length, 1, (i) => {
      if (passes(records[i])) passing.add(records[i]);
    });
    return (record) => passing.has(record);
  }
}
