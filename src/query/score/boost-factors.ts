import { splitPath } from '../../model/attributes';
import { numberOf, typeOf } from '../../model/value-order';
import { itemsAt } from '../../model/value-path';
import type { Value } from '../../model/values';
import type { SegmentContext } from '../context/segment-context';
import { FilterBinder } from '../filter/predicate';
import type { Workspace } from '../context/workspace';
import type { Boost } from '../parse/boosts';

export type FactorOf = (record: number) => number;

/** Gives the way to a boost's factor for each record of a segment. */
export type BoostBinder = (segment: SegmentContext) => Promise<FactorOf>;

type ByAttribute = Extract<Boost, { attribute: string }>;

/** From 0 to 1. A value of the wrong kind gives 0, and a date in the future 1. */
function shareOf(boost: ByAttribute, item: Value): number {
  const isDate = boost.kind === 'age' && typeOf(item) === 'date';
  const number = isDate ? (item as { d: number }).d : Number(numberOf(item));
  if (Number.isNaN(number)) return 0;
  if (boost.kind === 'age') return Math.pow(2, -Math.max(0, boost.now - number) / boost.halfLife);
  return number > 0 ? 1 / (1 + boost.pivot / number) : 0;
}

function byAttribute(boost: ByAttribute): BoostBinder {
  const { steps } = splitPath(boost.attribute);
  const bestShare = (value: Value | undefined): number =>
    typeof value === 'number' && steps.length === 0
      ? shareOf(boost, value)
      : itemsAt(value, steps).reduce<number>(
          (best, item) => Math.max(best, shareOf(boost, item)),
          0,
        );
  return async ({ reader, workspace }) => {
    const column = await reader.columnOf(boost.attribute, workspace.pacer);
    if (!column) return () => 1;
    const { codes, values } = column;
    // Every factor is positive, so 0 stands for one that is not known yet.
    const factors = workspace.arena.floats(values.length).fill(0);
    return (record) => {
      const code = codes[record];
      if (factors[code] === 0) factors[code] = 1 + boost.weight * bestShare(values[code]);
      return factors[code];
    };
  };
}

export function binderOf(boost: Boost, { limits, pacer }: Workspace): BoostBinder {
  if (boost.kind !== 'filter') return byAttribute(boost);
  const binder = new FilterBinder(boost.filter, limits, pacer);
  return async ({ reader, visible }) => {
    const passes = await binder.bind(reader, visible);
    return (record) => (passes(record) ? 1 + boost.weight : 1);
  };
}
