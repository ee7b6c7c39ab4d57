import { hasPostings } from '../../index/components/attributes/attributes-layout';
import { splitPath } from '../../model/attributes';
import { encodeValue } from '../../model/values/encode';
import { isIndex } from '../../model/values/paths';
import { isScalar, type Scalar } from '../../model/values/values';
import { isOperators } from './condition';

/** A condition that holds for the records with one of these items, or (`negated`) for the others. */
export interface Lookup {
  items: Scalar[];
  negated: boolean;
}

/** Reads a checked condition as a lookup, if it is an equality or a list of them. */
export function lookupOf(path: string, condition: unknown): Lookup | undefined {
  const { steps } = splitPath(path);
  const operators = Object.entries(isOperators(condition) ? condition : { $eq: condition });
  if (operators.length !== 1 || steps.some(isIndex) || !hasPostings(path)) return undefined;
  const [[operator, operand]] = operators;
  if (!['$eq', '$ne', '$in', '$nin'].includes(operator)) return undefined;
  const operands = operator.endsWith('in') ? (operand as unknown[]) : [operand];
  if (operands.some((item) => item instanceof RegExp)) return undefined;
  const items = operands.map((item) => encodeValue(operator, item));
  // Postings do not tell whether one object in an array lacks a key, which makes that key null.
  if (!items.every(isScalar) || (steps.length > 0 && items.includes(null))) return undefined;
  return { items, negated: operator.startsWith('$n') };
}
