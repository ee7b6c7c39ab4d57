// Random values, selectors and sorts, for comparing Spomet with MongoDB.
import { ObjectId } from 'mongodb';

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
];
const NAMES = ['a', 'b', 'c'];

export function generators({ pick, some, below }) {
  const scalar = () => pick(SCALARS);
  const value = () => (below(3) === 0 ? some(0, 3, scalar) : scalar());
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
          1,
          ['string', 'null'],
        ]),
      }),
      () => ({ $mod: [2, pick([0, 1, -1])] }),
      () => ({ $regex: pick(['^A', 'a b', '^.?$']), $options: pick(['', 'i', 'ix', 's']) }),
      () => ({ $elemMatch: { ...range(), ...pick([{}, range(), { $ne: scalar() }]) } }),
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
      : Object.fromEntries(some(1, 2, () => [pick([...NAMES, 'none']), condition()]));
  const attributes = () =>
    Object.fromEntries(NAMES.filter(() => below(5) > 0).map((name) => [name, value()]));
  const sort = () =>
    Object.fromEntries([...some(1, 2, () => [pick(NAMES), pick([1, -1])]), ['n', 1]]);
  return { selector, attributes, sort };
}

export const labelOf = (given) =>
  JSON.stringify(given, (_, v) =>
    v instanceof RegExp || (typeof v === 'number' && !isFinite(v)) ? `${v}` : v,
  );
