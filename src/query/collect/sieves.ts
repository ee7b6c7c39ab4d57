// Once the top is full, nearly every match loses on the first sort key alone. A sieve passes over
// those in a tight loop, and the full comparison is left for the few that may win.

import type { Arena } from '../../index/encoding/arena';
import type { LoadedNumbers } from '../../index/encoding/stored-numbers';
import { isDate } from '../../model/values/values';
import type { Column } from '../context/search-column';
import type { Matches } from '../match/matches';
import type { AttributeOrder } from './attribute-order';
import type { Ranked, Ranking } from './ranking';

/** The first match in `[from, to)` that may come before `last`, or `to`. */
export type Sieve = (from: number, to: number, last: Ranked) => number;

/**
 * Compares scores. `hashes` is given if the score is the only sort key, so that they break its ties.
 */
function byScore({ records, scores }: Matches, direction: number, hashes?: LoadedNumbers): Sieve {
  return (from, to, { score, hash }) => {
    for (let i = from; i < to; i++) {
      const order = (Math.fround(scores[i]) - score) * direction;
      if (order < 0 || (order === 0 && (!hashes || hashes.at(records[i]) <= hash))) return i;
    }
    return to;
  };
}

/** A value that has lost once is not compared again, since the last record only gets better. */
function byValue(
  { records }: Matches,
  order: AttributeOrder,
  column: Column,
  isBeaten: Uint8Array,
): Sieve {
  return (from, to, last) => {
    for (let i = from; i < to; i++) {
      const code = column.codeOf(records[i]);
      if (isBeaten[code]) continue;
      if (order.compare(order.sortValueOf(column.valueAt(code)), last.values[0]) <= 0) return i;
      isBeaten[code] = 1;
    }
    return to;
  };
}

/** Compares plain numbers or dates without decoding them, and leaves all other values to `others`. */
function byNumber({ records }: Matches, direction: number, column: Column, others: Sieve): Sieve {
  const { areDates } = column;
  return (from, to, last) => {
    const [value] = last.values;
    const bound = areDates ? isDate(value) && value.d : value;
    if (typeof bound !== 'number') return others(from, to, last);
    for (let i = from; i < to; i++) {
      const order = (column.numberOf(records[i]) - bound) * direction;
      if (order > 0) continue;
      if (!Number.isNaN(order) || others(i, i + 1, last) === i) return i;
    }
    return to;
  };
}

/** `column` is that of the first sort key, if that is an attribute. */
export function sieveOf(
  matches: Matches,
  { orders, scoreDirection }: Ranking,
  column: Column | undefined,
  hashes: LoadedNumbers,
  { tables }: Arena,
): Sieve {
  const [order] = orders;
  if (!order || !column)
    return byScore(matches, scoreDirection, orders.length === 1 ? hashes : undefined);
  const sieve = byValue(matches, order, column, tables.bytes(column.size).fill(0));
  return order.steps.length === 0 ? byNumber(matches, order.direction, column, sieve) : sieve;
}
