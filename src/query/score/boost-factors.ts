import { splitPath } from '../../model/attributes';
import { numberOf } from '../../model/values/order';
import { itemsAt } from '../../model/values/paths';
import { isDate, type Value } from '../../model/values/values';
import type { SegmentContext } from '../context/segment-context';
import type { Workspace } from '../context/workspace';
import { FilterBinder } from '../filter/predicate';
import type { Boost } from '../parse/boosts';

export type FactorOf = (record: number) => number;

/** Prepares a boost for one segment, and gives the function that tells each record's factor. */
export type BoostBinder = (segment: SegmentContext) => Promise<FactorOf>;

type ByAttribute = Extract<Boost, { attribute: string }>;

/** From 0 to 1. NaN gives 0, and a date in the future 1. */
function shareOf(boost: ByAttribute, number: number): number {
  if (Number.isNaN(number)) return 0;
  if (boost.kind === 'age')
    return Math.exp((-Math.LN2 * Math.max(0, boost.now - number)) / boost.halfLife);
  return number > 0 ? 1 / (1 + boost.pivot / number) : 0;
}

function byAttribute(boost: ByAttribute): BoostBinder {
  const { steps } = splitPath(boost.attribute);
  const takesDates = boost.kind === 'age';
  const bestShare = (value: Value | undefined): number =>
    itemsAt(value, steps).reduce<number>((best, item) => {
      const number = takesDates && isDate(item) ? item.d : Number(numberOf(item));
      return Math.max(best, shareOf(boost, number));
    }, 0);
  return async (segment) => {
    const column = await segment.columnOf(boost.attribute);
    const { codes, numbers } = column;
    const isPlain = steps.length === 0 && (takesDates || !numbers.areDates);
    return (record) => {
      const number = isPlain ? numbers.byRecord[record] : NaN;
      const share = Number.isNaN(number)
        ? bestShare(column.valueAt(codes[record]))
        : shareOf(boost, number);
      return 1 + boost.weight * share;
    };
  };
}

export function binderOf(boost: Boost, workspace: Workspace): BoostBinder {
  if (boost.kind !== 'filter') return byAttribute(boost);
  const binder = new FilterBinder(boost.filter, workspace);
  return async ({ reader, visible }) => {
    const passes = await binder.bind(reader, visible);
    return (record) => (passes(record) ? 1 + boost.weight : 1);
  };
}
