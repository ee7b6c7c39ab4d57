// The places in an attribute: a GeoJSON point, a pair, or a list of those.

import { splitPath } from '../../model/attributes';
import { treeOfRecord } from '../../model/own-attributes';
import { isOnEarth } from '../../model/point';
import type { StoredRecord } from '../../model/record';
import { type Reached, reach } from '../../model/values/paths';
import { isObject, memberOf, type Value } from '../../model/values/values';
import type { Point } from '../../types';

export interface Places {
  points: Point[];
  /** Whether there is also a value that is no place. */
  isMalformed: boolean;
}

/** An altitude may follow the two. */
function pairOf(items: Value | undefined): Point | undefined {
  const [x, y] = Array.isArray(items) ? items : [];
  return typeof x === 'number' && typeof y === 'number' ? [x, y] : undefined;
}

function pointOf(value: Value): Point | undefined {
  if (!isObject(value)) return pairOf(value);
  if (memberOf(value, 'type') === 'Point') {
    const point = pairOf(memberOf(value, 'coordinates'));
    return point && isOnEarth(point) ? point : undefined;
  }
  // MongoDB takes an object's first member for the longitude, which would put `{ lat, lng }` in the wrong place.
  return /^lat/i.test(value.m[0]?.[0]) ? undefined : pairOf(value.m.map(([, member]) => member));
}

/** A value that is no point gives `undefined`. A pair may be outside the Earth's degrees. */
export function pointsIn({ values }: Reached): (Point | undefined)[] {
  const points: (Point | undefined)[] = [];
  for (const value of values) {
    for (const item of Array.isArray(value) && !pairOf(value) ? value : [value])
      if (item !== undefined && item !== null) points.push(pointOf(item));
  }
  return points;
}

export function placesIn(reached: Reached): Places {
  const all = pointsIn(reached);
  const points = all.filter((point): point is Point => point !== undefined && isOnEarth(point));
  return { points, isMalformed: points.length < all.length };
}

export function placesOfRecord(record: StoredRecord, attribute: string): Places {
  const { root, steps } = splitPath(attribute);
  return placesIn(reach(treeOfRecord(record).get(root), steps));
}
