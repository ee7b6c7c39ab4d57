import type { AttributeValue, Selector } from './values';

/** In Meteor it is `{ userId, connection }`, and in plain Node the search option `context`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the app knows what it passes.
export type OperatorContext = any;

/** What `name:value` in a phrase does. */
export type Operator =
  /** `in:general` compares the value with an attribute, whatever its case. */
  | {
      attribute: string;
      /** Gives the attribute's values that a typed name stands for, in place of that comparison. */
      resolve?(
        name: string,
        context: OperatorContext,
      ): AttributeValue[] | Promise<AttributeValue[]>;
      /** Gives the names to offer while one is being typed. */
      suggest?(prefix: string, context: OperatorContext): string[] | Promise<string[]>;
    }
  /** `before:2026-03` compares a day, a month or a year with a date. `after` begins where it ends. */
  | { attribute: string; date: 'before' | 'after' | 'on' }
  /** `has:link` stands for a selector. */
  | { choices: Record<string, Selector> }
  /** `subject:budget` searches the value in one path. */
  | { path: string };

/** An operator that a phrase has. */
export interface UsedOperator {
  name: string;
  /** As it was typed, without its quotes. */
  value: string;
  /** With a problem, nothing is found. */
  problem: 'unknown-value' | 'bad-date' | null;
}
