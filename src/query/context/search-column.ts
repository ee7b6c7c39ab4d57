import type {
  AttributeColumn,
  LoadedColumn,
} from '../../index/components/attributes/attribute-column';
import { isObject, type Value } from '../../model/values/values';
import type { Budget } from '../budget/budget';
import { PRICES } from '../budget/prices';
import type { Workspace } from './workspace';

/** Comparing so many characters costs as much as taking up an item. */
const CHARACTERS_PER_ITEM = 100;

/** 1 for a plain value, and 1 more for each item inside it. */
function sizeOf(value: Value | undefined): number {
  if (typeof value === 'string') return 1 + Math.floor(value.length / CHARACTERS_PER_ITEM);
  if (Array.isArray(value)) return value.reduce<number>((size, item) => size + sizeOf(item), 1);
  return isObject(value) ? value.m.reduce((size, [, member]) => size + sizeOf(member), 1) : 1;
}

/** A value for each record, under a code. It answers for the records that it was loaded for. */
export interface Column {
  /** How many codes there are. */
  readonly size: number;
  /** Whether {@link numberOf} gives dates. */
  readonly areDates: boolean;
  codeOf(record: number): number;
  /** A record's plain number, or its date in ms if the column has no number. Anything else gives NaN. */
  numberOf(record: number): number;
  valueAt(code: number): Value | undefined;
}

/** An attribute's column as a search reads it. */
export class SearchColumn implements Column {
  readonly size: number;
  readonly areDates: boolean;
  private readonly codes: LoadedColumn['codes'];
  private readonly numbers: LoadedColumn['numbers'];
  private readonly values: LoadedColumn['values'];
  private readonly budget: Budget;

  private constructor(size: number, loaded: LoadedColumn, budget: Budget) {
    this.size = size;
    this.areDates = loaded.areDates;
    this.codes = loaded.codes;
    this.numbers = loaded.numbers;
    this.values = loaded.values;
    this.budget = budget;
  }

  static async load(
    column: AttributeColumn,
    records: Int32Array,
    { pacer, budget }: Pick<Workspace, 'pacer' | 'budget'>,
  ): Promise<SearchColumn> {
    const loaded = await column.load(records, pacer, {
      onLines: (count) => budget.spend(PRICES.base, count),
    });
    return new SearchColumn(column.size, loaded, budget);
  }

  /** It is 0 if the record has no value. */
  codeOf(record: number): number {
    return this.codes.at(record);
  }

  numberOf(record: number): number {
    return this.numbers.floatAt(this.codes.at(record));
  }

  /** The caller pays for a plain value. This pays for going through a larger one `uses` times. */
  valueAt(code: number, uses = 1): Value | undefined {
    const value = this.values.at(code);
    this.budget.spend(PRICES.item, (sizeOf(value) - 1) * uses);
    return value;
  }
}
