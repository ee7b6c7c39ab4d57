// Random values, selectors and sorts, for comparing Spomet with MongoDB.
import { Binary, Long, ObjectId, UUID } from 'mongodb';

const SCALARS = [
  null,
  0,
  1,
  2,
  -3,
  2.5,
  1e12,
  NaN,
  Infinity,
  '',
  '1',
  'a',
  'ab',
  'B',
  'a\n',
  'é',
  '\uffff',
  '😀',
  true,
  false,
  new Date(0),
  new Date(1),
  new ObjectId('0'.repeat(24)),
  new ObjectId('f'.repeat(24)),
  2 ** 60,
  Long.fromBigInt(2n ** 60n),
  Long.fromBigInt(2n ** 60n + 1n),
  Long.fromString('-9007199254740993'),
  new UUID('0'.repeat(32)),
  new UUID('f'.repeat(32)),
  new Binary(Buffer.alloc(16, 255)),
  new Binary(Buffer.from([255])),
];
const NAMES = ['a', 'b', 'c'];

/** With `paths`, values hold objects and arrays with the keys `u` and `g`, and selectors use those paths. */
export function generators({ pick, some, below }, paths) {
  const scalar = () => pick(paths && below(3) > 0 ? [null, 1, 2, 'a'] : SCALARS);
  const object = (depth) =>
    Object.fromEntries(['u', 'g'].filter(() => below(3) > 0).map((key) => [key, nested(depth)]));
  const nested = (depth) =>
    depth === 0
      ? scalar()
      : pick([
          scalar,
          () => object(depth - 1),
          () => some(0, 3, () => object(depth - 1)),
          () => some(0, 3, () => nested(depth - 1)),
        ])();
  const flat = () => (below(3) === 0 ? some(0, 3, scalar) : scalar());
  const value = () => (paths ? nested(below(2)) : flat());
  const regex = () => pick([/^a/, /b$/i, /a$/, /^.$/, /[0-9]|é/]);
  const range = () => ({ [pick(['$gt', '$gte', '$lt', '$lte'])]: scalar() });
  const operators = () =>
    pick([
      range,
      () => ({ ...range(), ...range() }),
      () => ({ [pick(['$eq', '$ne'])]: value() }),
      () => ({ [pick(['$in', '$nin'])]: some(0, 3, () => pick([value, value, regex])()) }),
      () => ({ $all: some(0, 2, value) }),
      () => ({ $exists: pick([true, false, 1, 0]) }),
      () => ({ $size: below(3) }),
      () => ({
        $type: pick([
          'string',
          'number',
          'array',
          'null',
          'date',
          'bool',
          'objectId',
          'int',
          'object',
          'binData',
          1,
          ['string', 'null'],
        ]),
      }),
      () => ({ $mod: [2, pick([0, 1, -1])] }),
      () => ({ $regex: pick(['^A', 'a b', '^.?$']), $options: pick(['', 'i', 'ix', 's']) }),
      () => ({ $elemMatch: { ...range(), ...pick([{}, range(), { $ne: scalar() }]) } }),
      () => ({ $elemMatch: pick([{}, { $size: 1 }, { $or: [{ u: 1 }, { g: null }] }]) }),
      () => ({ $elemMatch: { u: pick([value, range])(), ...pick([{}, { 'g.u': value() }]) } }),
    ])();
  const condition = () =>
    pick([
      value,
      regex,
      operators,
      operators,
      operators,
      () => ({ $not: pick([operators, regex])() }),
    ])();
  const selector = (depth) =>
    depth > 0 && below(3) === 0
      ? { [pick(['$and', '$or', '$nor'])]: some(1, 3, () => selector(depth - 1)) }
      : Object.fromEntries(some(1, 2, () => [pick(paths ?? [...NAMES, 'none']), condition()]));
  const attributes = () =>
    Object.fromEntries(
      NAMES.filter(() => below(5) > 0).map((name) => [name, paths ? nested(3) : flat()]),
    );
  const sort = () =>
    Object.fromEntries([...some(1, 2, () => [pick(NAMES), pick([1, -1])]), ['n', 1]]);
  return { selector, attributes, sort };
}

export const labelOf = (given) =>
  JSON.stringify(given, (_, v) =>
    v instanceof RegExp || (typeof v === 'number' && !isFinite(v)) ? `${v}` : v,
  );
