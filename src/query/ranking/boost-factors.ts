import { splitPath } from '../../model/attributes';
import { numberOf } from '../../model/values/order';
import { itemsAt } from '../../model/values/paths';
import { isDate, type Value } from '../../model/values/values';
import type { SegmentContext } from '../context/segment-context';
import type { Workspace } from '../context/workspace';
import { FilterBinder } from '../filter/predicate';
import { metresOf } from '../places/sphere';
import type { Boost } from '../request/boosts';

export type FactorOf = (record: number) => number;

/** Gives the function that tells the factor of each of these records. */
export type BoostBinder = (segment: SegmentContext, records: Int32Array) => Promise<FactorOf>;

type ByAttribute = Extract<Boost, { kind: 'size' | 'age' }>;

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
  return async (segment, records) => {
    const column = await segment.columnOf(boost.attribute, records);
    const isPlain = steps.length === 0 && (takesDates || !column.areDates);
    return (record) => {
      const number = isPlain ? column.numberOf(record) : NaN;
      const share = Number.isNaN(number)
        ? bestShare(column.valueAt(column.codeOf(record)))
        : shareOf(boost, number);
      return 1 + boost.weight * share;
    };
  };
}

function byDistance(boost: Extract<Boost, { kind: 'distance' }>): BoostBinder {
  return async (segment, records) => {
    const gaps = await segment.gapsFrom(boost, records);
    return (record) => {
      const share = Math.exp((-Math.LN2 * metresOf(gaps.numberOf(record))) / boost.halfDistance);
      // A record without a place has NaN.
      return 1 + boost.weight * (share || 0);
    };
  };
}

export function binderOf(boost: Boost, workspace: Workspace): BoostBinder {
  if (boost.kind === 'distance') return byDistance(boost);
  if (boost.kind !== 'filter') return byAttribute(boost);
  const binder = new FilterBinder(boost.filter, workspace);
  return async (segment, records) => {
    const filter = await segment.memo(binder, () => binder.bind(segment.reader, segment.visible));
    const passes = await filter(records);
    return (record) => (passes(record) ? 1 + boost.weight : 1);
  };
}
