import type { Limits, UsedOperator } from '../../types';
import type { Filter } from '../filter/selector';

/** What reading a value depends on. */
export interface Circumstances {
  context: unknown;
  timeZone: string;
  limits: Limits;
}

/** What a typed value asks of a record. */
export type Demand =
  | { kind: 'problem'; problem: NonNullable<UsedOperator['problem']> }
  /** With `mustExist`, the value is unknown unless a visible record passes. */
  | { kind: 'filter'; filter: Filter; mustExist?: boolean }
  | { kind: 'words'; path: string };

/** What to offer for a value that is being typed. Only the index knows the last two. */
export type Offer =
  | { kind: 'listed'; values: string[] }
  | { kind: 'values'; attribute: string }
  | { kind: 'words'; path: string };

/** A checked operator of the app's. */
export interface Operator {
  name: string;
  read(value: string, circumstances: Circumstances): Demand | Promise<Demand>;
  offer(prefix: string, circumstances: Circumstances): Offer | Promise<Offer>;
}

/** By their names without case. */
export type Operators = ReadonlyMap<string, Operator>;

export const caseless = (text: string): string => text.normalize().toLowerCase();
