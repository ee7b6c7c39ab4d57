import { type AttributeColumn, readAttribute } from '../../index/components/columns';
import type { RecordSet } from '../../index/encoding/record-set';
import type { Reader } from '../../index/pages/reader';
import { columnsOf } from '../../index/search-index';
import type { Segment } from '../../index/commit/state';
import { type Limits, assertLimit } from '../../model/limits';
import { combine, type Filter, type Leaf } from './selector';

export type Predicate = (ordinal: number) => boolean;

const UNKNOWN = 0;
const PASSES = 1;
const FAILS = 2;

/** Applies a filter to segments. A condition is tested once for each distinct value that is met. */
export class FilterBinder {
  private readonly filter: Filter;
  private readonly reader: Reader;
  private readonly limits: Limits;
  private regexMillis = 0;

  constructor(filter: Filter, reader: Reader, limits: Limits) {
    this.filter = filter;
    this.reader = reader;
    this.limits = limits;
  }

  /** The predicate must not be asked about `hidden` records. */
  async bind(segment: Segment, hidden: RecordSet): Promise<Predicate> {
    const { leaves, root } = this.filter;
    const columns = await this.reader.settleEach(leaves, ({ attribute }) =>
      readAttribute(this.reader, columnsOf(segment), attribute),
    );
    const predicates = new Map<Leaf, Predicate>();
    for (const [i, leaf] of leaves.entries()) {
      const column = columns[i];
      if (!column) {
        const passes = leaf.test(undefined);
        predicates.set(leaf, () => passes);
        continue;
      }
      const { codes, values } = column;
      const verdicts = new Uint8Array(values.length);
      if (leaf.slow) await this.judgeAll(leaf, column, hidden, verdicts);
      predicates.set(leaf, (ordinal) => {
        const code = codes[ordinal];
        return (verdicts[code] ||= leaf.test(values[code]) ? PASSES : FAILS) === PASSES;
      });
    }
    return combine(root, (leaf) => predicates.get(leaf)!);
  }

  /**
   * Regular expressions run ahead, where they can rest and be timed. They never see a hidden
   * record's value, since the time that they take would tell of it.
   */
  private async judgeAll(
    leaf: Leaf,
    { codes, values }: AttributeColumn,
    hidden: RecordSet,
    verdicts: Uint8Array,
  ): Promise<void> {
    const { pacer } = this.reader;
    for (let ordinal = 0; ordinal < codes.length; ordinal++) {
      const code = codes[ordinal];
      if (verdicts[code] !== UNKNOWN || hidden.has(ordinal)) continue;
      const start = performance.now();
      verdicts[code] = leaf.test(values[code]) ? PASSES : FAILS;
      this.regexMillis += performance.now() - start;
      assertLimit(
        this.limits,
        'regexMillis',
        "The time of a filter's $regex, in ms,",
        Math.floor(this.regexMillis),
      );
      if (pacer.due()) await pacer.rest();
    }
  }
}
