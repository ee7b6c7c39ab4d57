import { isPlainObject } from '../../model/arguments';
import { encodeScalar, type Scalar } from '../../model/values';

/** A condition that holds for the records with one of these items, or (`negated`) for the others. */
export interface Lookup {
  items: Scalar[];
  negated: boolean;
}

const isScalar = (operand: unknown): boolean =>
  !Array.isArray(operand) && !(operand instanceof RegExp);

/** Reads a checked condition as a lookup, if it is an equality or a list of them. */
export function lookupOf(condition: unknown): Lookup | undefined {
  const operators = Object.entries(isPlainObject(condition) ? condition : { $eq: condition });
  if (operators.length !== 1) return undefined;
  const [[operator, operand]] = operators;
  if (!['$eq', '$ne', '$in', '$nin'].includes(operator)) return undefined;
  const operands = operator.endsWith('in') ? (operand as unknown[]) : [operand];
  if (!operands.every(isScalar)) return undefined;
  const items = operands.map((item) => encodeScalar(operator, item));
  return { items, negated: operator.startsWith('$n') };
}
