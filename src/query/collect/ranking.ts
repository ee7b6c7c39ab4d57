import { compareStrings } from '../../model/values/order';
import type { SortValue } from '../../model/values/paths';
import type { SegmentContext } from '../context/segment-context';
import type { Request } from '../request/request';
import { SCORE } from '../request/sort';
import { AttributeOrder } from './attribute-order';

/** A match, with all that is needed to compare it to another. */
export interface Ranked {
  segment: SegmentContext;
  record: number;
  /** In single precision, which lets equal texts tie whatever the order in which their scores were added. */
  score: number;
  /** The hash of the record's base, which breaks ties. */
  hash: number;
  type: string;
  /** The record's value for each sort key. The score's key has `undefined`. */
  values: SortValue[];
  isPinned?: boolean;
}

export type RankingOptions = Pick<Request, 'sort' | 'collation' | 'isMissingLast' | 'origin'>;

/** The total order of a search's results. */
export class Ranking {
  /** For each sort key, its order, or nothing for the score. */
  readonly orders: (AttributeOrder | undefined)[];
  readonly scoreDirection: 1 | -1;

  constructor({ sort, collation, isMissingLast, origin }: RankingOptions) {
    const collate = collation && new Intl.Collator(collation.locale, collation.options).compare;
    this.orders = sort.map(([name, direction]) =>
      name === SCORE
        ? undefined
        : new AttributeOrder([name, direction], collate, isMissingLast, origin),
    );
    // A request's sort always has the score, as its last key if the caller did not name it.
    const [, scoreDirection] = sort.find(([name]) => name === SCORE)!;
    this.scoreDirection = scoreDirection;
  }

  /** Negative if `a` comes first. */
  readonly compare = (a: Ranked, b: Ranked): number => {
    const { orders } = this;
    for (let i = 0; i < orders.length; i++) {
      const order =
        orders[i]?.compare(a.values[i], b.values[i]) ?? (a.score - b.score) * this.scoreDirection;
      if (order !== 0) return order;
    }
    // Ties go by the base's hash and the type, which no merge changes.
    return (
      a.hash - b.hash ||
      compareStrings(a.type, b.type) ||
      compareStrings(a.segment.reader.segment.id, b.segment.reader.segment.id) ||
      a.record - b.record
    );
  };
}
