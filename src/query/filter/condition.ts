import { type Fields, integerOf, isPlainObject, listOf, objectOf } from '../../model/arguments';
import { invalid, show, SpometError } from '../../model/errors';
import { type Limits, assertLimit } from '../../model/limits';
import { compareScalars, numberOf, TYPE_ORDER, typeRank } from '../../model/value-order';
import { encodeScalar, encodeValue, type Scalar, type Value } from '../../model/values';
import { compileRegex } from './regex';

/** Tests one attribute's value, which is `undefined` for a record that lacks it. */
export type Test = (value: Value | undefined) => boolean;

/** Counts a selector's parts against the limits while it is compiled. */
export class Budget {
  readonly limits: Limits;
  regexes = 0;
  private conditions = 0;
  private regexSize = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  condition(): void {
    assertLimit(
      this.limits,
      'filterConditions',
      'The number of conditions in a filter',
      ++this.conditions,
    );
  }

  regex(pattern: unknown, options?: unknown): Test {
    this.regexes++;
    this.regexSize += String(pattern).length;
    assertLimit(
      this.limits,
      'regexSize',
      'The length of the regular expressions in a filter',
      this.regexSize,
    );
    const matches = compileRegex(pattern, options, this.limits);
    return anyItem((item) => typeof item === 'string' && matches(item));
  }
}

/** Most operators hold for an array if they hold for an item, and read a missing value as null. */
function anyItem(test: (item: Scalar) => boolean): Test {
  return (value) => (Array.isArray(value) ? value.some(test) : test(value ?? null));
}

const not =
  (test: Test): Test =>
  (value) =>
    !test(value);
const every =
  (tests: Test[]): Test =>
  (value) =>
    tests.every((test) => test(value));

function oneOf(name: string, operands: unknown[], budget: Budget): Test {
  const regexes = operands.filter((o) => o instanceof RegExp).map((o) => budget.regex(o));
  const values = operands.filter((o) => !(o instanceof RegExp)).map((o) => encodeValue(name, o));
  // Numbers and strings are their own keys; the others are kept apart, as JSON.
  const plain = new Set<Value>(values.filter((value) => typeof value !== 'object'));
  const others = new Set(values.filter((v) => typeof v === 'object').map((v) => JSON.stringify(v)));
  const has = (value: Value): boolean =>
    typeof value === 'object'
      ? others.size > 0 && others.has(JSON.stringify(value))
      : plain.has(value);
  return (value) =>
    has(value ?? null) ||
    (Array.isArray(value) && value.some(has)) ||
    regexes.some((test) => test(value));
}

function equalTo(name: string, operand: unknown, budget: Budget): Test {
  // Refuses a RegExp, which `oneOf` would run as a pattern.
  encodeValue(name, operand);
  return oneOf(name, [operand], budget);
}

const isNotANumber = (value: Scalar): boolean =>
  typeRank(value) === 1 && Number.isNaN(numberOf(value));

/** A range holds only within one type, and NaN is in none but its own. */
function range(name: string, operand: unknown, holds: (order: number) => boolean): Test {
  const bound = encodeScalar(name, operand);
  const rank = typeRank(bound);
  return anyItem(
    (item) =>
      typeRank(item) === rank &&
      isNotANumber(item) === isNotANumber(bound) &&
      holds(compareScalars(item, bound)),
  );
}

const TYPE_CODES: Record<number, string> = {
  1: 'double',
  2: 'string',
  4: 'array',
  7: 'objectId',
  8: 'bool',
  9: 'date',
  10: 'null',
  16: 'int',
};
const TYPE_NAMES = ['number', ...Object.values(TYPE_CODES)];

function ofType(name: string, operand: unknown): Test {
  const types = (Array.isArray(operand) ? operand : [operand]).map((type: unknown) => {
    const alias = typeof type === 'number' ? TYPE_CODES[type] : type;
    if (typeof alias === 'string' && TYPE_NAMES.includes(alias)) return alias;
    throw invalid(name, `one of ${TYPE_NAMES.join(', ')}`, type);
  });
  const numeric = (n: number): string => ((n | 0) === n ? 'int' : 'double');
  const test = anyItem(
    (item) =>
      types.includes(TYPE_ORDER[typeRank(item)]) ||
      (typeRank(item) === 1 && types.includes(numeric(numberOf(item)))),
  );
  return (value) =>
    value !== undefined && (test(value) || (Array.isArray(value) && types.includes('array')));
}

function modulo(name: string, operand: unknown): Test {
  const [divisor, remainder, ...rest] = listOf(name, operand, (_, n) =>
    typeof n === 'number' ? Math.trunc(n) : NaN,
  );
  if (!divisor || !Number.isFinite(divisor + remainder) || rest.length > 0) {
    throw invalid(name, '[divisor, remainder], with a divisor that is not 0', operand);
  }
  return anyItem((item) => Math.trunc(numberOf(item)) % divisor === remainder);
}

function list(name: string, operand: unknown, { limits }: Budget): unknown[] {
  const items = listOf(name, operand, (_, item) => item);
  assertLimit(limits, 'listLength', `The length of ${name}`, items.length);
  return items;
}

type Operator = (name: string, operand: unknown, budget: Budget, siblings: Fields) => Test;

const OPERATORS = new Map<string, Operator>(
  Object.entries<Operator>({
    $eq: equalTo,
    $ne: (name, operand, budget) => not(equalTo(name, operand, budget)),
    $gt: (name, operand) => range(name, operand, (order) => order > 0),
    $gte: (name, operand) => range(name, operand, (order) => order >= 0),
    $lt: (name, operand) => range(name, operand, (order) => order < 0),
    $lte: (name, operand) => range(name, operand, (order) => order <= 0),
    $in: (name, operand, budget) => oneOf(name, list(name, operand, budget), budget),
    $nin: (name, operand, budget) => not(oneOf(name, list(name, operand, budget), budget)),
    $all(name, operand, budget) {
      const tests = list(name, operand, budget).map((item) => {
        if (isPlainObject(item)) objectOf(name, item, ['$elemMatch']);
        return compileCondition(name, item, budget);
      });
      return tests.length > 0 ? every(tests) : () => false;
    },
    $exists(name, operand) {
      if (typeof operand !== 'boolean' && typeof operand !== 'number')
        throw invalid(name, 'true or false', operand);
      return (value) => (value !== undefined) === Boolean(operand);
    },
    $size(name, operand) {
      const size = integerOf(name, operand, 0);
      return (value) => Array.isArray(value) && value.length === size;
    },
    $type: ofType,
    $mod: modulo,
    $regex: (_, operand, budget, siblings) => budget.regex(operand, siblings.$options),
    $options(name, operand, _, siblings) {
      if (!('$regex' in siblings)) throw invalid(name, 'beside a $regex', operand);
      return () => true;
    },
    $not(name, operand, budget) {
      return not(
        compileCondition(
          name,
          operand instanceof RegExp ? operand : objectOf(name, operand),
          budget,
        ),
      );
    },
    $elemMatch(name, operand, budget) {
      const test = compileCondition(name, objectOf(name, operand), budget);
      return (value) => Array.isArray(value) && value.some(test);
    },
  }),
);

/** The test for what a selector says of one attribute: a value, a RegExp or operators. */
export function compileCondition(name: string, condition: unknown, budget: Budget): Test {
  if (!isPlainObject(condition) || Object.keys(condition).length === 0) {
    budget.condition();
    return oneOf(name, [condition], budget);
  }
  const tests = Object.entries(condition).map(([key, operand]) => {
    budget.condition();
    const operator = OPERATORS.get(key);
    if (operator) return operator(`${name}.${key}`, operand, budget, condition);
    throw unknownOperator(key, name, [...OPERATORS.keys()]);
  });
  return tests.length === 1 ? tests[0] : every(tests);
}

export function unknownOperator(key: string, name: string, known: string[]): SpometError {
  const message = `Unknown operator ${show(key)} in ${name}; use one of ${known.join(', ')}.`;
  return new SpometError('invalid-argument', message);
}
