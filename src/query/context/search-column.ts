import type { AttributeColumn, Numbers } from '../../index/components/attributes/attribute-column';
import type { Columns } from '../../index/components/columns/columns';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { isObject, type Value } from '../../model/values/values';
import type { Budget } from '../budget/budget';
import { PRICES } from '../budget/prices';
import type { Workspace } from './workspace';

type Column = Pick<AttributeColumn, 'codes' | 'size' | 'numbers'> & {
  values: Pick<AttributeColumn['values'], 'at'>;
};

/** Comparing so many characters costs as much as taking up an item. */
const CHARACTERS_PER_ITEM = 100;

/** 1 for a plain value, and 1 more for each item inside it. */
function sizeOf(value: Value | undefined): number {
  if (typeof value === 'string') return 1 + Math.floor(value.length / CHARACTERS_PER_ITEM);
  if (Array.isArray(value)) return value.reduce<number>((size, item) => size + sizeOf(item), 1);
  return isObject(value) ? value.m.reduce((size, [, member]) => size + sizeOf(member), 1) : 1;
}

const emptyColumns = new WeakMap<Columns, Column>();

/** It stands for an attribute that no record has, which then costs what one of hidden records does. */
function emptyColumnOf(columns: Columns): Column {
  const { count } = columns.records;
  const column = emptyColumns.get(columns) ?? {
    codes: new Int32Array(count),
    size: 1,
    numbers: { areDates: true, byRecord: new Float64Array(count).fill(NaN) },
    values: { at: () => undefined },
  };
  emptyColumns.set(columns, column);
  return column;
}

/** An attribute's column as a search reads it. */
export class SearchColumn {
  /** Each record's code, which is 0 if it has no value. */
  readonly codes: Int32Array;
  /** How many codes there are. */
  readonly size: number;
  private readonly column: Column;
  private readonly budget: Budget;

  private constructor(column: Column, budget: Budget) {
    this.codes = column.codes;
    this.size = column.size;
    this.column = column;
    this.budget = budget;
  }

  /** The column that a dotted path lies in. The reader's columns must be open. */
  static async open(
    reader: SegmentReader,
    path: string,
    { pacer, budget }: Pick<Workspace, 'pacer' | 'budget'>,
  ): Promise<SearchColumn> {
    const column = await reader.columnOf(path, pacer);
    return new SearchColumn(column ?? emptyColumnOf(reader.columns), budget);
  }

  get numbers(): Numbers {
    return this.column.numbers;
  }

  /** The caller pays for a plain value. This pays for going through a larger one `uses` times. */
  valueAt(code: number, uses = 1): Value | undefined {
    const value = this.column.values.at(code);
    this.budget.spend(PRICES.item, (sizeOf(value) - 1) * uses);
    return value;
  }
}
