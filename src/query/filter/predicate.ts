import type { Pacer } from '../../async/pacer';
import type { AttributeColumn } from '../../index/components/attributes/attribute-column';
import { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { assertLimit } from '../../model/limits';
import type { Limits } from '../../types';
import { combine, type Filter, type Leaf } from './selector';

export type Predicate = (record: number) => boolean;

const UNTESTED = 0;
const PASSES = 1;
const FAILS = 2;
const SCANNED_AT_ONCE = 1024;

/** Tests each distinct value once, when it is first met. */
function predicateOf(test: Leaf['test'], column: AttributeColumn | undefined): Predicate {
  if (!column) {
    const passes = test(undefined);
    return () => passes;
  }
  const { codes, values } = column;
  const verdicts = new Uint8Array(column.size);
  return (record) => {
    const code = codes[record];
    if (verdicts[code] === UNTESTED) verdicts[code] = test(values.at(code)) ? PASSES : FAILS;
    return verdicts[code] === PASSES;
  };
}

async function bindLeaf(leaf: Leaf, reader: SegmentReader, pacer: Pacer): Promise<Predicate> {
  return predicateOf(leaf.test, await reader.columnOf(leaf.path, pacer));
}

/** The records `within` that pass a condition, found by testing each. */
export async function scanLeaf(
  leaf: Leaf,
  reader: SegmentReader,
  within: RecordSet,
  pacer: Pacer,
): Promise<RecordSet> {
  const passes = await bindLeaf(leaf, reader, pacer);
  const records = within.toArray();
  const passing = RecordSet.none(reader.segment.count);
  await pacer.inSteps(records.length, leaf.hasRegex ? 1 : SCANNED_AT_ONCE, (from, to) => {
    for (let i = from; i < to; i++) if (passes(records[i])) passing.add(records[i]);
  });
  return passing;
}

/** Turns one search's filter into a predicate for each segment, to be asked about its matches only. */
export class FilterBinder {
  private readonly filter: Filter;
  private readonly limits: Limits;
  private readonly pacer: Pacer;
  private regexMillis = 0;

  constructor(filter: Filter, limits: Limits, pacer: Pacer) {
    this.filter = filter;
    this.limits = limits;
    this.pacer = pacer;
  }

  async bind(reader: SegmentReader, visible: RecordSet): Promise<Predicate> {
    const predicates = new Map<Leaf, Predicate>();
    for (const leaf of this.filter.leaves) {
      const binding = leaf.hasRegex
        ? this.runAhead(leaf, reader, visible)
        : bindLeaf(leaf, reader, this.pacer);
      predicates.set(leaf, await binding);
    }
    return combine(this.filter.root, (leaf) => predicates.get(leaf)!);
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
    const test: Leaf['test'] = (value) => {
      const start = performance.now();
      const passes = leaf.test(value);
      this.regexMillis += performance.now() - start;
      const what = "The time of a filter's $regex, in ms,";
      assertLimit(this.limits, 'regexMillis', what, Math.floor(this.regexMillis));
      return passes;
    };
    const passing = await scanLeaf({ ...leaf, test }, reader, visible, this.pacer);
    return (record) => passing.has(record);
  }
}
