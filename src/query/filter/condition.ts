import partition from 'lodash/partition';
import { type Fields, integerOf, isPlainObject, listOf, objectOf } from '../../model/arguments';
import { invalid, show, SpometError } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import { encodeScalar, encodeValue } from '../../model/values/encode';
import { compareValues, numberOf, typeOf } from '../../model/values/order';
import { only, type Reached } from '../../model/values/paths';
import { isScalar, type Value, valueKey } from '../../model/values/values';
import { geoWithin } from '../places/geo-within';
import type { Budget } from './budget';
import { typeTest } from './type-test';

/** Tests what a path leads to in one record. */
export type Test = (reached: Reached) => boolean;

export interface ConditionContext {
  budget: Budget;
  /** Compiles a whole selector, as a test for one object of an array. */
  selectorOnItems(name: string, selector: Fields): (item: Value) => boolean;
}

export const JOINS = ['$and', '$or', '$nor'] as const;

/** As in MongoDB, the first key tells operators from an object that is a value. */
export function isOperators(condition: unknown): condition is Fields {
  return isPlainObject(condition) && Boolean(Object.keys(condition)[0]?.startsWith('$'));
}

export function isJoin(key: string): key is (typeof JOINS)[number] {
  return JOINS.some((join) => join === key);
}

/** Whether the operand of `$elemMatch` is a selector for one object, and not operators for one item. */
export function isSelector(operand: Fields): boolean {
  return !isOperators(operand) || isJoin(Object.keys(operand)[0]);
}

/** Most operators hold if they hold for one candidate, and read a missing value as null. */
function anyCandidate(test: (candidate: Value) => boolean): Test {
  return ({ candidates }) => candidates.some((candidate) => test(candidate ?? null));
}

function anyArray(test: (items: Value[]) => boolean): Test {
  return ({ values }) => values.some((value) => Array.isArray(value) && test(value));
}

function matching(pattern: unknown, options: unknown, budget: Budget): Test {
  const matches = budget.regex(pattern, options);
  return anyCandidate((candidate) => typeof candidate === 'string' && matches(candidate));
}

const not =
  (test: Test): Test =>
  (reached) =>
    !test(reached);
const every =
  (tests: Test[]): Test =>
  (reached) =>
    tests.every((test) => test(reached));

function oneOf(name: string, operands: unknown[], budget: Budget): Test {
  const [patterns, others] = partition(operands, (operand) => operand instanceof RegExp);
  const values = others.map((operand) => encodeValue(name, operand));
  // Most are ids that are strings, and those need no key.
  const [strings, rest] = partition(values, (value) => typeof value === 'string');
  const [texts, keys] = [new Set(strings), new Set(rest.map(valueKey))];
  const onlyScalars = values.every(isScalar);
  const isListed = (value: Value): boolean =>
    typeof value === 'string'
      ? texts.has(value)
      : (!onlyScalars || isScalar(value)) && keys.has(valueKey(value));
  const tests = [
    anyCandidate(isListed),
    ...patterns.map((pattern) => matching(pattern, undefined, budget)),
  ];
  return (reached) => tests.some((test) => test(reached));
}

function equalTo(name: string, operand: unknown, { budget }: ConditionContext): Test {
  // Refuses a RegExp, which `oneOf` would run as a pattern.
  encodeValue(name, operand);
  return oneOf(name, [operand], budget);
}

const isNotANumber = (value: Value): boolean =>
  typeOf(value) === 'number' && Number.isNaN(numberOf(value));

/** A range holds only within one type, and NaN is in none but its own. */
function range(name: string, operand: unknown, holds: (order: number) => boolean): Test {
  const bound = encodeScalar(name, operand);
  const type = typeOf(bound);
  return anyCandidate(
    (value) =>
      typeOf(value) === type &&
      isNotANumber(value) === isNotANumber(bound) &&
      holds(compareValues(value, bound)),
  );
}

function modulo(name: string, operand: unknown): Test {
  const [divisor, remainder, ...rest] = listOf(name, operand, (_, n) =>
    typeof n === 'number' ? Math.trunc(n) : NaN,
  );
  if (!divisor || !Number.isFinite(divisor + remainder) || rest.length > 0) {
    throw invalid(name, '[divisor, remainder], with a divisor that is not 0', operand);
  }
  return anyCandidate((value) => {
    const number = numberOf(value);
    if (typeof number === 'number') return Math.trunc(number) % divisor === remainder;
    return number % BigInt(divisor) === BigInt(remainder);
  });
}

function list(name: string, operand: unknown, { limits }: Budget): unknown[] {
  const items = listOf(name, operand, (_, item) => item);
  assertLimit(limits, 'listLength', `The length of ${name}`, items.length);
  return items;
}

function inList(name: string, operand: unknown, { budget }: ConditionContext): Test {
  return oneOf(name, list(name, operand, budget), budget);
}

function elementMatch(name: string, operand: unknown, context: ConditionContext): Test {
  const selector = objectOf(name, operand);
  if (isSelector(selector)) {
    const matches = context.selectorOnItems(name, selector);
    return anyArray((items) => items.some((item) => !isScalar(item) && matches(item)));
  }
  const test = compileCondition(name, selector, context);
  return anyArray((items) => items.some((item) => test(only(item))));
}

type Operator = (
  name: string,
  operand: unknown,
  context: ConditionContext,
  siblings: Fields,
) => Test;

const OPERATORS = new Map<string, Operator>(
  Object.entries<Operator>({
    $eq: equalTo,
    $ne: (name, operand, context) => not(equalTo(name, operand, context)),
    $gt: (name, operand) => range(name, operand, (order) => order > 0),
    $gte: (name, operand) => range(name, operand, (order) => order >= 0),
    $lt: (name, operand) => range(name, operand, (order) => order < 0),
    $lte: (name, operand) => range(name, operand, (order) => order <= 0),
    $in: inList,
    $nin: (name, operand, context) => not(inList(name, operand, context)),
    $all(name, operand, context) {
      const tests = list(name, operand, context.budget).map((item) => {
        if (isOperators(item)) objectOf(name, item, ['$elemMatch']);
        return compileCondition(name, item, context);
      });
      return tests.length > 0 ? every(tests) : () => false;
    },
    $exists(name, operand) {
      if (typeof operand !== 'boolean' && typeof operand !== 'number')
        throw invalid(name, 'true or false', operand);
      return ({ values }) => values.some((value) => value !== undefined) === Boolean(operand);
    },
    $size(name, operand) {
      const size = integerOf(name, operand, 0);
      return anyArray(({ length }) => length === size);
    },
    $type(name, operand) {
      const hasType = typeTest(name, operand);
      return ({ candidates }) => candidates.some((value) => value !== undefined && hasType(value));
    },
    $mod: modulo,
    $regex: (_, operand, { budget }, siblings) => matching(operand, siblings.$options, budget),
    $options(name, operand, _, siblings) {
      if (!('$regex' in siblings)) throw invalid(name, 'beside a $regex', operand);
      return () => true;
    },
    $not(name, operand, context) {
      if (!(operand instanceof RegExp) && !isOperators(operand))
        throw invalid(name, 'operators or a RegExp', operand);
      return not(compileCondition(name, operand, context));
    },
    $elemMatch: elementMatch,
    $geoWithin: geoWithin,
  }),
);

/** The test for what a selector says of one path: a value, a RegExp or operators. */
export function compileCondition(
  name: string,
  condition: unknown,
  context: ConditionContext,
): Test {
  const { budget } = context;
  if (!isOperators(condition)) {
    budget.countCondition();
    return oneOf(name, [condition], budget);
  }
  const tests = Object.entries(condition).map(([key, operand]) => {
    budget.countCondition();
    const operator = OPERATORS.get(key);
    if (operator) return operator(`${name}.${key}`, operand, context, condition);
    throw unknownOperator(key, name, [...OPERATORS.keys()]);
  });
  return tests.length === 1 ? tests[0] : every(tests);
}

export function unknownOperator(key: string, name: string, known: string[]): SpometError {
  const message = `Unknown operator ${show(key)} in ${name}; use one of ${known.join(', ')}.`;
  return new SpometError('invalid-argument', message);
}
